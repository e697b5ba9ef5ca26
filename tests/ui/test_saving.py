import threading

from pubgoods import Profile
from pubgoods.settings import Settings
from pubgoods.store import grids
from pubgoods.ui import saving
from pubgoods.ui.workspace import Workspace


def test_an_edit_during_a_save_is_saved_too_and_is_no_conflict(monkeypatch):
    """Streamlit starts the next run while the one that it is stopping may still be writing."""
    work = Workspace(Profile([[1]]), Settings())
    saving.save(work)
    secret, update = work.secret, grids.update
    next_run = threading.Thread(target=saving.save, args=[work])

    def overtaken(*arguments):
        monkeypatch.setattr(grids, "update", update)
        work.profile = Profile([[3]])
        next_run.start()
        next_run.join(0.2)
        return update(*arguments)

    monkeypatch.setattr(grids, "update", overtaken)
    work.profile = Profile([[2]])
    saving.save(work)
    next_run.join()
    assert (work.secret, work.saving_news) == (secret, None)
    assert saving.load(secret).profile.values.tolist() == [[3]]
