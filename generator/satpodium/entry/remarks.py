"""Problems in the edition's language."""

from satpodium.common.problems import Problem
from satpodium.entry.model import Remark
from satpodium.render.page import Page
from satpodium.results.records import LogProblem


def in_words(page: Page, problem: Problem) -> str:
    return page.phrases.problem(LogProblem(kind=problem.code, file="", value=problem.value))


def remark(page: Page, problem: Problem) -> Remark:
    _, file = page.words.gettext, problem.place.file.rpartition("/")[2]
    if problem.level == "error":
        text = _("{file} cannot be read. Export your log as ADIF, or type the contacts below.", file=file)
        return Remark(text=text, detail=problem.message, is_error=True)
    if problem.code:
        return Remark(text=f"{file}: {in_words(page, problem)}")
    return Remark(text=_("Please check {file}.", file=file), detail=problem.message)
