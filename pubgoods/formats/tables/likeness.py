"""Whether labels look like the names of people or of options."""

import re
from collections.abc import Sequence

from pubgoods.formats.tables.headings import senses, words_of

_COMMONEST_NAMES = frozenset(
    """adam ahmed alan alex ali alice amir amy ana andrea andrew ann anna anne ben beth bill
    bob carl carla carlos carol cat charlie chen chloe chris claire clara dad dan daniel dave
    david diana ed elena eli ella emily emma eric erin eva eve fatima frank fred george grace
    grandma grandpa greg hana hannah hans harry helen henry hugo ian ivan jack jake james jan
    jane jean jen jess jim jo joe john jon jorge jose juan julia julie karen kate ken kim lars
    laura lea lee lena leo liam lily lisa liz luca lucas lucy luis luke mama marco maria marie
    mark marta martin mary matt max may maya me mei mia michael mike mohammed mom mum nick nina
    noah olga olivia omar pablo papa pat paul pedro pete peter pierre piotr priya rachel raj
    rob rosa ruth ryan sam sara sarah sean simon sofia sophie steve sue susan thomas tim tom
    tony wei will yuki zoe""".split()  # noqa: SIM905
)
_FIRST_NAMES = _COMMONEST_NAMES.union(
    """aaron
    abby abdul adrian agnes aisha albert alberto alejandro alexander alexandra alexis alison
    allison amanda amara ananya anders andre andreas andres andy angela angelica anita anja anthony
    antoine antonio arjun arthur ashley ava barbara barry becky benjamin bernard bjorn brad brandon
    brenda brian bruce bruno bryan caleb camille carmen caroline catherine chad charles charlotte
    christian christina christine christopher cindy colin connor craig cynthia dana daniela danny
    deborah debbie denise dennis derek diane diego dmitri donna dora doug dylan edward eleanor
    elizabeth ellen emil erica erik ethan evan farah felix fernando fiona florian francesca
    francesco gabriel gary gina giovanni giulia gran granny gus hassan heather holly ian ibrahim
    igor ines ingrid irene isaac isabel isabella jacob jamie janet jason javier jeff jennifer jenny
    jeremy jerry jessica jill joan joanna joao joel johan jonas jonathan jordan joseph josh joshua
    joyce judith julian justin karl katherine kathy katie keith kelly kenji kevin kofi kristin
    kwame kyle larry lauren leah leon linda lindsay logan louis louise lucia lukas maggie manuel
    marc marcus margaret marcos martha matthew maureen megan melanie melissa michelle miguel
    mohamed molly monica muhammad nadia nancy natalia natalie nathan neha neil nicholas nicolas
    nicole nikhil nora oliver oscar owen pamela patricia patrick paula phil philip philippe pooja
    rafael rahul ravi rebecca ricardo richard rick robert roberto roger rohan ron samantha samuel
    sandra scott sebastian sergio sharon shawn sophia stefan stephanie stephen steven stuart sven
    tanya taylor teresa tina tobias todd tomas travis trevor tyler valerie vanessa veronica victor
    victoria vincent walter wendy william yusuf zach zara""".split()  # noqa: SIM905
)


def is_persons_name(label: str, known: frozenset[str] = _FIRST_NAMES) -> bool:
    """Whether a label is like "Anna K." or "Voter 12"."""
    words = words_of(label)
    if not 0 < len(words) <= 3:
        return False
    return words[0] in known or (words[-1].isdigit() and senses(label) == {"person"})


def likeness_to_people(labels: Sequence[str]) -> float:
    """From -1 or less for labels like titles or dates, to 1 for labels like people's names."""
    sample = [label for label in labels[:200] if label]
    return sum(map(_likeness, sample)) / len(sample) if sample else 0


def signs_of_people(labels: Sequence[str]) -> float:
    """The same without the length of the labels, which is all that unfamiliar names have."""
    sample = [_likeness(label) for label in labels[:200] if label]
    return sum(its for its in sample if abs(its) >= 0.5) / max(len(sample), 1)


def rough_likeness(labels: Sequence[str]) -> float:
    """Likeness by the plainest signs. It breaks ties, and must go on doing so as in release 1."""
    sample = [_plain_likeness(label, _COMMONEST_NAMES) for label in labels[:200] if label]
    return sum(sample) / max(len(sample), 1)


def _likeness(label: str) -> float:
    if re.fullmatch("[A-Z]{2}", label) and not is_persons_name(label):  # initials
        return 0.5
    plain = _plain_likeness(label, _FIRST_NAMES)
    return -1.5 if plain < 1 and re.search(r"\d:\d\d|\d[-/.]\d+[-/.]\d", label) else plain


def _plain_likeness(label: str, first_names: frozenset[str]) -> float:
    if is_persons_name(label, first_names) or "@" in label:
        return 1
    if symbol := re.fullmatch(r"([avugoc])_?\d+", label.lower()):
        return 0.5 if symbol[1] in "avu" else -0.5  # agents, voters and users, or goods
    words = words_of(label)
    if "option" in senses(label) or {"the", "of", "and"}.intersection(words):
        return -1
    if len(words) > 2 or any(word.isdigit() for word in words):
        return -0.5
    # People go by shorter names than films do.
    return 0.03 * (7 - min(len(label), 14))
