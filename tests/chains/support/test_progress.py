"""A bar is shown for a long job alone."""

from chains.support import progress


def test_a_bar_appears_late_with_what_was_done_before(monkeypatch, capsys):
    monkeypatch.setattr(progress, "PATIENCE", 1000)
    with progress.Bar("Counting", 4) as bar:
        bar.update(2)
        assert capsys.readouterr().err == ""
        monkeypatch.setattr(progress, "PATIENCE", 0)
        bar.update()
        assert "Counting:  75%" in capsys.readouterr().err
