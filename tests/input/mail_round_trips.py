"""Seeded mail from Python's writers must read as Python and GMime read it, in any container.

Usage: mail_round_trips.py UMVC [gmime]
"""

import csv
import email
import email.policy
import gzip
import json
import mailbox
import random
import shutil
import subprocess
import sys
import tempfile
from email.headerregistry import Address, Group
from email.message import EmailMessage
from pathlib import Path

WITH_GMIME = sys.argv[2:] == ["gmime"]
if WITH_GMIME:
    try:
        import gi

        gi.require_version("GMime", "3.0")
        from gi.repository import GMime
    except (ImportError, ValueError):
        print("skipped: there is no GMime, which conda-forge lacks")
        sys.exit(77)
    GMime.init()

NAMES = [
    "",
    "Ann Lee",
    "Lee, Ann",
    'Bo "B" Ek',
    "Zoë Müller",
    "山田 太郎",
    "a;b",
    "x (y)",
    "To: me",
    "c@d.e",
]


def umvc(*arguments, stdin=None):
    done = subprocess.run([sys.argv[1], *map(str, arguments)], input=stdin, capture_output=True)
    assert done.returncode == 0, (arguments, done.stderr.decode())
    return done.stdout


def draw_address(rng):
    local = rng.choice(["u", "U", "o'u", "u.v", "u+t", "u_"]) + str(rng.randrange(12))
    return Address(rng.choice(NAMES), local, rng.choice(["firm.example", "Mail.Example.ORG"]))


def draw_message(rng, may_attach=True):
    message = EmailMessage()
    message["From"] = draw_address(rng)
    for field in ["To", "Cc", "Bcc"][: rng.randint(1, 3)]:
        people = [draw_address(rng) for _ in range(rng.choice([1, 1, 2, 9]))]
        message[field] = Group("The team", people) if rng.random() < 0.2 else people
    message["Reply-To"] = "reply@wrong.example"
    message["Date"] = f"Mon, 1 Jan 2024 {rng.randrange(24):02}:00:00 +0100"
    message.set_content(
        "Hello\n\nFrom the desk of\nFrom: quoted@wrong.example\nTo: quoted2@wrong.example\n"
    )
    if may_attach and rng.random() < 0.3:
        message.add_attachment(draw_message(rng, may_attach=False))
    return message


def parse(raw):
    message = email.message_from_bytes(raw, policy=email.policy.default)
    return {
        field: list(message[field].addresses) if message[field] else []
        for field in ["from", "to", "cc", "bcc"]
    }


def expected_messages(parsed):
    found = set()
    for fields in parsed:
        sender = fields["from"][0].addr_spec.lower()
        others = {
            one.addr_spec.lower() for field in ["to", "cc", "bcc"] for one in fields[field]
        } - {sender}
        if others:
            found.add((sender, frozenset(others)))
    return found


def gmime_addresses(addresses):
    for place in range(addresses.length()):
        one = addresses.get_address(place)
        if isinstance(one, GMime.InternetAddressGroup):
            yield from gmime_addresses(one.get_members())
        else:
            yield one.get_addr().lower()


def gmime_messages(mbox):
    parser = GMime.Parser.new_with_stream(GMime.StreamMem.new_with_buffer(mbox.read_bytes()))
    parser.set_format(GMime.Format.MBOX)
    found = set()
    while not parser.eos() and (message := parser.construct_message(None)):
        sender = next(gmime_addresses(message.get_from()))
        others = set(gmime_addresses(message.get_all_recipients())) - {sender}
        if others:
            found.add((sender, frozenset(others)))
    return found


def printed_messages(table):
    found = {}
    for row in csv.DictReader(table.decode().splitlines(), delimiter="\t"):
        found.setdefault((row["message"], row["from"]), set()).add(row["to"])
    return {(sender, frozenset(others)) for (_, sender), others in found.items()}


def write_mail(folder, raws):
    """Returns the paths of the same mail in each container."""
    mbox = mailbox.mbox(folder / "all.mbox")
    maildir = mailbox.Maildir(folder / "maildir")
    sent = maildir.add_folder("Sent")
    for index, raw in enumerate(raws):
        mbox.add(raw)
        (sent if index % 2 else maildir).add(raw)
        box = folder / "tree" / f"box{index % 3}"
        box.mkdir(parents=True, exist_ok=True)
        name, content = [
            (f"{index}.", raw),
            (f"{index}.eml", raw.replace(b"\n", b"\r\n")),
            (f"{index}.emlx", b"%d\n%s<?xml?><plist/>" % (len(raw), raw)),
            (f"{index}.eml.gz", gzip.compress(raw)),
        ][index % 4]
        (box / name).write_bytes(content)
    mbox.close()
    takeout = folder / "Takeout" / "Mail"
    takeout.mkdir(parents=True)
    shutil.copy(folder / "all.mbox", takeout / "All mail Including Spam and Trash.mbox")
    (takeout.parent / "archive_browser.html").write_text("<html></html>")
    archives = [
        shutil.make_archive(str(folder / name), kind, folder, name)
        for name in ["Takeout", "tree"]
        for kind in ["zip", "gztar"]
    ]
    return [folder / "all.mbox", folder / "maildir", folder / "tree", *archives]


def write_exports(folder, parsed):
    with open(folder / "export.csv", "w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["Subject", "From", "To", "Cc", "Bcc"])
        rows.writerows(
            ["hi", *("; ".join(map(str, people)) for people in fields.values())]
            for fields in parsed
        )
    with open(folder / "export.jsonl", "w") as file:
        for fields in parsed:
            record = {key: list(map(str, people)) for key, people in fields.items() if people}
            print(json.dumps(record | {"from": record["from"][0]}), file=file)
    return [folder / "export.csv", folder / "export.jsonl"]


def main():
    for seed in range(4):
        rng = random.Random(seed)
        raws = [draw_message(rng).as_bytes() for _ in range(40)]
        parsed = list(map(parse, raws))
        with tempfile.TemporaryDirectory() as scratch:
            mail = write_mail(Path(scratch), raws)
            table = umvc("messages", mail[0])
            if WITH_GMIME:
                assert printed_messages(table) == gmime_messages(mail[0]), seed
                continue
            assert printed_messages(table) == expected_messages(parsed), seed
            ranking = umvc("rank", mail[0])
            for path in mail:
                assert umvc("rank", path) == ranking, (seed, path)
            for path in write_exports(Path(scratch), parsed):
                assert umvc("rank", "--messages", path) == ranking, (seed, path)
            assert umvc("rank", "--messages", stdin=table) == ranking, seed
            assert umvc("rank", stdin=gzip.compress(mail[0].read_bytes())) == ranking, seed


main()
