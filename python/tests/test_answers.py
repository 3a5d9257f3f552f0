"""umvc.ask, and the forms in which its answers come back."""

import pandas
import polars
import pytest
import umvc

pytestmark = pytest.mark.filterwarnings("ignore::umvc.UmvcWarning")

# Sixty numbered phones call six hotlines, so either side may have been watched.
CALLS = [
    (at, f"hotline{(at + step * (1 + at // 6 % 5)) % 6}") for at in range(60) for step in (0, 1)
]


def is_phone(node):
    return not str(node).startswith("hotline")


def test_answers_come_as_a_dict_a_frame_or_a_saved_sheet(tmp_path):
    assert umvc.diagnose(CALLS).verdict == "unclear"
    sheet = umvc.ask(CALLS).to_pandas()
    assert list(sheet.columns) == ["node", "answer", "reason"]
    assert sheet["answer"].isna().all()
    sheet["answer"] = sheet["node"].map(is_phone)
    truths = dict(zip(sheet["node"], sheet["answer"], strict=True))
    words = sheet.assign(answer=sheet["answer"].map({True: "Yes", False: "no"}))
    words.to_csv(tmp_path / "sheet.csv")
    for answers in (
        truths,
        pandas.Series(truths),
        sheet,
        polars.DataFrame(words.astype(str).to_dict("list")),
        tmp_path / "sheet.csv",
        [sheet[:4], words[4:]],
    ):
        found = umvc.diagnose(CALLS, answers=answers)
        assert (found.verdict, set(found.ranking.core)) == ("core", set(range(60)))
    assert umvc.rank(CALLS, answers=truths).method == "posterior"


def test_further_questions_are_new_and_bad_answers_are_refused():
    first = umvc.ask(CALLS, count=4)["node"]
    second = umvc.ask(CALLS, answers=dict.fromkeys(first))["node"]
    assert (len(first), len(second), set(first) & set(second)) == (4, 10, set())
    with pytest.raises(umvc.InputError, match="neither yes nor no"):
        umvc.diagnose(CALLS, answers={first[0]: "perhaps"})
    with pytest.raises(umvc.InputError, match="no node"):
        umvc.diagnose(CALLS, answers={"nobody": True})
    with pytest.raises(TypeError, match="answers: give"):
        umvc.diagnose(CALLS, answers=list(first))


def test_the_questions_are_those_of_the_command(tmp_path, command):
    path = tmp_path / "calls.tsv"
    path.write_text("".join(f"{source}\t{target}\n" for source, target in CALLS))
    assert [row | {"answer": ""} for row in umvc.ask(path)] == command("ask", path)
