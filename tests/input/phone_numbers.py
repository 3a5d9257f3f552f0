"""Each example number of libphonenumber, in each usual spelling, must get one label.

Usage: phone_numbers.py UMVC
"""

import subprocess
import sys
from pathlib import Path

import phonenumbers as library
from phonenumbers import PhoneNumberFormat, PhoneNumberType

TABLE = Path(__file__).parents[2] / "src/input/cells/labels/numbering_plans.inc"
OUR_PLANS = TABLE.read_text().splitlines()


def spellings(number, region):
    """The label that each spelling must get, when it is dialled in the region."""
    label = library.format_number(number, PhoneNumberFormat.E164)
    abroad = library.parse("+33612345678" if number.country_code != 33 else "+447400123456")
    national = library.format_number(number, PhoneNumberFormat.NATIONAL)
    dialled = library.format_out_of_country_calling_number(abroad, region)
    yield label, label
    yield label[1:], label
    yield national, label
    yield f"+{number.country_code} {national}", label
    yield dialled, library.format_number(abroad, PhoneNumberFormat.E164)


def has_another_plan(region):
    """The installed metadata may be older or newer than ours."""
    plan = library.PhoneMetadata.metadata_for_region(region)
    row = next(row for row in OUR_PLANS if row.startswith(f"{{{plan.country_code},"))
    return plan.international_prefix not in row and region == library.region_code_for_country_code(
        plan.country_code
    )


def main():
    count = 0
    wrong = []
    for region in sorted(library.SUPPORTED_REGIONS):
        kinds = PhoneNumberType.MOBILE, PhoneNumberType.FIXED_LINE
        numbers = filter(None, (library.example_number_for_type(region, kind) for kind in kinds))
        cases = [
            (text, label)
            for number in numbers
            for text, label in spellings(number, region)
            if sum(map(str.isdigit, text)) >= 7  # a shorter label is no phone number to umvc
        ]
        if not cases or has_another_plan(region):
            continue
        table = "".join(f"{text}\trow{row}\n" for row, (text, _) in enumerate(cases))
        code = str(library.country_code_for_region(region))
        options = ["--directed", "--no-header", "--country-code", code, "--delimiter", "tab"]
        done = subprocess.run(
            [sys.argv[1], "edges", *options], input=table, capture_output=True, text=True
        )
        found = dict(line.split("\t")[::-1] for line in done.stdout.splitlines())
        for row, (text, label) in enumerate(cases):
            # Some spellings are ambiguous, and the library itself reads them otherwise.
            theirs = library.format_number(library.parse(text, region), PhoneNumberFormat.E164)
            if found.get(f"row{row}") not in (label, theirs):
                wrong.append((region, text, label, found.get(f"row{row}")))
        count += len(cases)
    print(f"{len(wrong)} of {count} spellings are wrong", *wrong, sep="\n")
    # With other metadata than ours, an example may have become another valid number.
    assert count > 2000 and len(wrong) <= (0 if library.__version__ in OUR_PLANS[0] else 2)


main()
