from support.running import termhouse

from termhouse import Warehouse


def test_the_demo_builds_direct_and_pivot_lexicons_from_installed_translations(tmp_path):
    done = termhouse(tmp_path / "demo", "demo", "--no-dashboard")

    assert done.returncode == 0, done.stderr
    assert "Warning" not in done.stderr
    assert "cellule de code" in done.stdout
    answers = {
        "en-fr": "mot de passe",
        "en-es": "contraseña",
        "en-zh": "密码",
        "ko-fr": "mot de passe",
        "ko-es": "contraseña",
    }
    for pair, target in answers.items():
        found = Warehouse(tmp_path / "demo").lookup("비밀번호" if pair.startswith("ko") else "password", pair)
        assert found.translations[0].target == target


def test_the_demo_keeps_out_of_a_warehouse_in_use(warehouse):
    done = termhouse(warehouse, "demo", "--no-dashboard")

    assert done.returncode == 1
    assert "holds corpora of its own" in done.stderr
