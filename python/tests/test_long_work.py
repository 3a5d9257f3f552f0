"""Long work leaves Python alive: other threads, Ctrl-C, a progress bar, forks."""

import multiprocessing
import os
import pty
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import umvc

# Hours of work. The thread speaks only once that has begun, so it also shows that the lock is free.
ENDLESS = """
import threading, time, umvc
network = umvc.read([(node, node + 1) for node in range(20000)])

def speak():
    start = time.process_time()
    while time.process_time() < start + 0.3:
        time.sleep(0.01)
    print("working", flush=True)

threading.Thread(target=speak).start()
try:
    umvc.rank(network, covers=10**8)
except KeyboardInterrupt:
    for thread in threading.enumerate():
        if thread.name == "umvc":
            thread.join()
    print("stopped", umvc.rank([(1, 2), (1, 3)]).core)
"""


def start(**streams):
    return subprocess.Popen(
        [sys.executable, "-c", ENDLESS],
        stdout=subprocess.PIPE,
        text=True,
        # A job in the background inherits a SIGINT that is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **streams,
    )


def interrupt(process):
    process.send_signal(signal.SIGINT)
    try:
        return process.communicate(timeout=120)
    finally:
        process.kill()


def test_ctrl_c_stops_the_work_and_the_module_works_on():
    process = start(stderr=subprocess.PIPE)
    assert process.stdout.readline() == "working\n"
    assert interrupt(process) == ("stopped [1]\n", "")


def test_a_terminal_shows_progress():
    screen, terminal = pty.openpty()
    process = start(stderr=terminal)
    os.close(terminal)
    shown = os.read(screen, 200).decode()
    interrupt(process)
    os.close(screen)
    assert "sampling" in shown


def test_threads_share_a_network(pairs):
    network = umvc.read(pairs)

    def order(seed):
        return umvc.rank(network, seed=seed % 4, threads=1 + seed % 3).nodes

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(order, range(16))) == [order(seed) for seed in range(4)] * 4


def order_of(pairs):
    return umvc.rank(pairs).nodes


def test_a_forked_process_ranks_too(pairs, ranked):
    assert order_of(pairs) == ranked
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(order_of, [pairs]).get(timeout=120) == ranked
