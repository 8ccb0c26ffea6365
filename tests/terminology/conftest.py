import pytest

MANUAL = """\
The centrifugal pump moves the coolant through the heat exchanger.
Before you start the centrifugal pump, open the suction valve and check the pressure gauge.
The impeller of a centrifugal pump must turn freely. A worn impeller lowers the flow rate.
Cavitation damages the impeller. To prevent cavitation, keep the suction valve open.
The variable frequency drive (VFD) sets the speed of the motor. Never open the VFD while it runs.
The following example shows a typical problem. Clean the heat exchanger every year.
If the pressure gauge shows a low value, replace the mechanical seal.
Mechanical seals wear, and heat exchangers clog. The following example shows another typical problem.
A CO2 sensor watches the room. Test the CO2 sensor every week.
Ask Hartwell for spare parts. The pumps of Hartwell have a long life, and people trust Hartwell.
The flow rate falls if the coolant is too cold. Measure the flow rate at the suction valve.
The following example shows how to read the pressure gauge and set the VFD.
"""


@pytest.fixture
def manual(tmp_path):
    path = tmp_path / "manual.txt"
    path.write_text(MANUAL, "utf-8")
    return path
