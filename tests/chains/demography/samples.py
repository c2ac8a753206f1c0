"""Made-up rates, as arrays and as files."""

HMD = (
    "Land, Death rates (period 1x1)\tLast modified: 1 Jan 2020\n\n Year Age Female Male Total\n"
    + "".join(
        f" {year} {age}{'+' * (age == 110)} 0.02 {'.' if age > 105 else 0.04} 0.03\n"
        for year in (2000, 2001)
        for age in range(111)
    )
)
HFD = (
    "Land, Period fertility rates by calendar year and age\nLast modified\nYear Age ASFR\n"
    + "".join(
        f"2000 {age}{ {12: '-', 55: '+'}.get(age, '') } {'.' if age == 54 else 0.041}\n"
        for age in range(12, 56)
    )
)
