"""Terms and formulas as people read them: in the words' own spelling, without the actual world."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ccgforge.meaning.expressions import (
    Compound,
    Condition,
    Constant,
    Expression,
    Kind,
    Operator,
    Reference,
    conjuncts,
    operands,
)
from ccgforge.meaning.writing import variable_names

_SIGNS = {
    Operator.AND: " ∧ ",
    Operator.OR: " ∨ ",
    Operator.IF: " → ",
    Operator.NOT: "¬",
    Operator.EXISTS: "∃",
    Operator.ALL: "∀",
    Operator.LAMBDA: "λ",
}


class Piece(NamedTuple):
    """Some text, with the `start` of each word that it comes from."""

    text: str
    words: tuple[int, ...] = ()


class Line(NamedTuple):
    """A line of a formula. Lines that have one depth under one heading are conjoined."""

    depth: int
    pieces: tuple[Piece, ...]

    def __str__(self) -> str:
        return "  " * self.depth + "".join(piece.text for piece in self.pieces)


class Layout:
    """A printer for one expression. `spellings` has the word for each reference's key."""

    def __init__(self, expression: Expression, spellings: Mapping[str, str] | None = None) -> None:
        self.expression, self.spellings = expression, spellings or {}
        self.names = variable_names(expression)

    def pieces(self) -> tuple[Piece, ...]:
        """The expression on one line."""
        return tuple(self._inline(self.expression))

    def lines(self) -> list[Line]:
        """A formula with each operator above its scope, and a line for each individual."""
        return list(self._block(self.expression, 0))

    def _individual(self, term: Expression) -> str:
        if isinstance(term, Reference):
            return f"⟨{self.spellings.get(term.key, term.key.split()[0])}⟩"
        if isinstance(term, Constant):
            return term.name or "_"
        return self.names[term]

    def _condition(self, condition: Condition) -> Piece:
        arguments = [self._individual(each) for each in condition.arguments]
        if condition.kind is Kind.MARK:
            return Piece("⊤")
        if condition.kind is Kind.EQUALS:
            return Piece(" = ".join(arguments), condition.words)
        return Piece(f"{condition.name}({', '.join(arguments)})", condition.words)

    def _binder(self, compound: Compound) -> str:
        return _SIGNS[compound.operator] + " ".join(self.names[v] for v in compound.variables)

    def _inline(self, part: Expression, is_operand: bool = False) -> Iterator[Piece]:
        if isinstance(part, Condition):
            yield self._condition(part)
        elif not isinstance(part, Compound):
            yield Piece(self._individual(part), part.words if isinstance(part, Constant) else ())
        elif part.operator is Operator.APPLY:
            yield from self._application(part)
        elif part.operator is Operator.ASIDE:
            yield from self._inline(part.parts[0], is_operand)
        elif part.operator is Operator.NOT:
            yield Piece("¬")
            yield from self._inline(part.parts[0], True)
        elif part.operator is Operator.LAMBDA:
            yield Piece(f"{self._binder(part)}. ")
            yield from self._inline(part.parts[0])
        elif part.variables or part.operator is Operator.AT:
            opening = (
                self._binder(part) if part.variables else f"{self._individual(part.parts[0])}:"
            )
            yield from (Piece(f"{opening} ("), *self._inline(part.parts[-1]), Piece(")"))
        else:
            yield from self._joined(part, is_operand)

    def _joined(self, part: Compound, is_operand: bool) -> Iterator[Piece]:
        pieces = [
            piece
            for each in part.parts
            for piece in (Piece(_SIGNS[part.operator]), *self._inline(each, True))
        ][1:]
        yield from (
            (Piece("("), *pieces, Piece(")")) if is_operand and pieces else pieces or [Piece("⊤")]
        )

    def _application(self, function: Expression) -> Iterator[Piece]:
        arguments: list[Piece] = []
        while parts := operands(function, Operator.APPLY):
            function, arguments = parts[0], [Piece(", "), *self._inline(parts[1]), *arguments]
        yield from (*self._inline(function), Piece("("), *arguments[1:], Piece(")"))

    def _block(self, formula: Expression, depth: int) -> Iterator[Line]:
        groups: dict[Expression, list[Piece]] = {}
        compounds = []
        for part in conjuncts(formula):
            if isinstance(part, Condition):
                groups.setdefault(part.arguments[0], []).extend(
                    (Piece(" ∧ "), self._condition(part))
                )
            elif isinstance(part, Compound):
                compounds.append(part)
        yield from (Line(depth, tuple(pieces[1:])) for pieces in groups.values())
        for compound in compounds:
            for heading, inside in self._sections(compound):
                yield Line(depth, (Piece(heading),))
                yield from self._block(inside, depth + 1)
        if not (groups or compounds):
            yield Line(depth, (Piece("⊤"),))

    def _sections(self, compound: Compound) -> list[tuple[str, Expression]]:
        if compound.operator is Operator.IF:
            return list(zip(("if", "then"), compound.parts, strict=True))
        if compound.operator is Operator.OR:
            return list(zip(("either", "or"), compound.parts, strict=True))
        inside = compound.parts[-1]
        if compound.variables:
            return [(self._binder(compound), inside)]
        heading = (
            "¬"
            if compound.operator is Operator.NOT
            else f"in {self._individual(compound.parts[0])}:"
        )
        if isinstance(inside, Compound) and inside.variables:
            return [(f"{heading} {self._binder(inside)}", inside.parts[0])]
        return [(heading, inside)]
