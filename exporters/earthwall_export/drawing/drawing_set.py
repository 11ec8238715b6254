"""Which views and tables go on which sheets."""

from earthwall.schema.braced_result import BracedResult
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.staged import StagedResult
from earthwall_export.drawing import schedules
from earthwall_export.drawing.details import details
from earthwall_export.drawing.diagrams import diagram_figures
from earthwall_export.drawing.figure import CAPTION_HEIGHT, Figure, Room, lined_up
from earthwall_export.drawing.plan import plan_figures
from earthwall_export.drawing.reinforcement import bar_shapes, reinforcement_figure
from earthwall_export.drawing.section import section_figure
from earthwall_export.drawing.sheets import GUTTER, ROOM, Sheet, arrange, cell
from earthwall_export.drawing.slip import slip_figure
from earthwall_export.drawing.stages import stage_figures
from earthwall_export.drawing.subject import Subject
from earthwall_export.drawing.tables import stacked

NARROWEST_NOTES, WIDEST_NOTES = 85.0, 140.0


def drawing_set(subject: Subject) -> list[Sheet]:
    core = subject.core
    stages = "Stages" if isinstance(core, BracedResult | StagedResult) else "Load cases"
    section = section_figure(subject, Room(ROOM.width, ROOM.height - CAPTION_HEIGHT)).captioned("Section")
    beside = _notes_beside(subject, section)
    contents = {
        "Section": [section, *beside],
        "Plan": [*plan_figures(subject, ROOM), *details(subject)],
        "Reinforcement": _reinforcement(subject, core) if isinstance(core, ConcreteResult) else [],
        stages: stage_figures(subject),
        "Diagrams": _diagrams(subject),
        "Schedules": [
            *([] if beside else schedules.notes(subject, cell(2, 1).width)),
            *schedules.member_schedule(subject),
            *schedules.stage_table(subject, stages),
            *schedules.strata_tables(subject),
            *schedules.setting_out(subject),
        ],
    }
    return [sheet for content, figures in contents.items() for sheet in arrange(content, figures)]


def _notes_beside(subject: Subject, section: Figure) -> list[Figure]:
    """The notes in one column, if the section's sheet has room for them all."""
    width = min(ROOM.width - section.box.width - 2 * GUTTER, WIDEST_NOTES)
    if width < NARROWEST_NOTES:
        return []
    notes = stacked(schedules.notes(subject, width), GUTTER)
    return [notes] if ROOM.holds(notes) else []


def _reinforcement(subject: Subject, core: ConcreteResult) -> list[Figure]:
    section = reinforcement_figure(subject, core.wall, Room(0.58 * ROOM.width, ROOM.height))
    return [section, *schedules.bar_schedule(subject, core), *bar_shapes(subject)]


def _diagrams(subject: Subject) -> list[Figure]:
    """Four to a sheet; two where there are no more, or where many supports or a base need the height."""
    circle, stages = subject.core.slip_circle, subject.geometry.section.stages
    tall = len(stages) + bool(circle) <= 2 or any(len(stage.rows) > 3 for stage in stages)
    room = cell(2, 1 if tall or isinstance(subject.core, ConcreteResult) else 2)
    plots = diagram_figures(subject, Room(room.width, min(room.height, 170) - CAPTION_HEIGHT))
    figures = [figure.captioned(name) for name, figure in plots.items()]
    return lined_up(figures + ([slip_figure(subject, circle, room)] if circle else []), room.width)
