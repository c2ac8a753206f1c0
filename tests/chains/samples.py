"""One small family, as a table and as GEDCOM."""

import chains

TABLE = """id,name,sex,birth,death,father,mother,spouse
1,José Müller,M,1920,1999,0,0,2
2,Renée O’Neil,F,1922,,0,0,1
3,Björn,M,1921,1970,0,0,4
4,Zoë,F,1925,,0,0,3
5,Ann,F,1950,,1,2,6
6,Bob,M,1948,,3,4,5
12,Cy,M,1953,,3,4,0
"""
FAMILY = chains.build({"1+2": [5], "4+": [6, 12]}, [(5, 6)], sex={5: "F", 6: "M", 12: "M"})
HEAD, *ROWS = TABLE.splitlines()


def structure(population):
    return dict(population.families), population.marriages, dict(population.sex)


def cells(change):
    return "\n".join(
        [HEAD, *(",".join(change(c, v) for c, v in enumerate(row.split(","))) for row in ROWS)]
    )


def person(key, sex, birth, *more):
    return [
        f"0 @{key}@ INDI",
        f"1 NAME N{key} /X/",
        f"1 SEX {sex}",
        *(event("BIRT", birth) if birth else ()),
        *more,
    ]


def event(tag, date):
    return [f"1 {tag}", f"2 DATE {date}"]


def family(key, husband, wife, children=(), *more):
    pointers = [("HUSB", husband), ("WIFE", wife), *(("CHIL", child) for child in children)]
    return [f"0 @{key}@ FAM", *(f"1 {tag} @{to}@" for tag, to in pointers if to), *more]


def gedcom(*records, charset="UTF-8"):
    return "\n".join(
        [
            "0 HEAD",
            f"1 CHAR {charset}",
            *(line for record in records for line in record),
            "0 TRLR",
            "",
        ]
    )


RECORDS = [
    person(1, "M", 1920, *event("DEAT", 1999)),
    person(2, "F", 1922),
    person(3, "M", 1921, *event("BURI", "3 MAY 1970")),
    person(4, "F", None, *event("CHR", "ABT 1925")),
    person(5, "F", 1950),
    person(6, "M", 1948),
    person(12, "M", 1953),
    family("F1", 1, 2, [5]),
    family("F2", 3, 4, [12, 6]),
    family("F3", 6, 5),
]
GEDCOM = gedcom(*RECORDS)
# Month 12 (year - 1900) is a December, and the run ends in 2000.
OPOP = "".join(
    f"{pid} {fem} 1 0 {12 * (born - 1900)} {mom} {pop} 0 0 0 0 4 {dod} 1.0\n"
    for pid, fem, born, mom, pop, dod in [
        (1, 0, 1920, 0, 0, 1188), (2, 1, 1922, 0, 0, 0), (3, 0, 1921, 0, 0, 829),
        (4, 1, 1925, 0, 0, 1200), (5, 1, 1950, 2, 1, 0), (6, 0, 1948, 4, 3, 0),
        (12, 0, 1953, 4, 3, 0),
    ]
)  # fmt: skip
OMAR = "1 2 1 540 1188 3 0 0\n2 4 3 550 829 3 0 0\n3 5 6 900 0 16 0 0\n"
