"""What the commands that ask questions share."""

from ccgforge.cli.output import progress_bar
from ccgforge.review.questions.corpus import CorpusQuestions
from ccgforge.review.questions.question import Answer, Question


def scanned(questions: CorpusQuestions, jobs: int) -> CorpusQuestions:
    """The questions, once every sentence's are worked out."""
    with progress_bar("Reading with the model") as progress:
        total = sum(file.count() for file in questions.workspace.corpus.files) if progress else 0
        for done in questions.scan(jobs):
            if progress:
                progress(done, max(total, done))
    return questions


def explained(question: Question, answer: Answer | None) -> str:
    """A question with one of its answers, and the evidence for that."""
    text = f"{question.text} {answer.text}" if answer else question.text
    has_evidence = question.evidence and answer is question.change
    return f"{text} ({question.evidence})" if has_evidence else text


def span_text(question: Question) -> str:
    start, end = question.span
    return f"{start + 1}-{end}"
