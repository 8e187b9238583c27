"""Put the appended pages into the boxes that the package has kept for them."""

from contextlib import ExitStack
from io import BytesIO

from pikepdf import Array, Dictionary, Matrix, Name, Page, Pdf, Rectangle

from ptreport.app.appendices.chapter import BOX
from ptreport.app.appendices.reading import examined, opened, visible_box
from ptreport.document.boxes import Drawing, fill_boxes, saved
from ptreport.pipeline.project import Project

_CLAIM = "{http://www.aiim.org/pdfa/ns/id/}"


def with_appendices(pdf: bytes, project: Project) -> bytes:
    with ExitStack() as stack:
        document = stack.enter_context(Pdf.open(BytesIO(pdf)))
        drawings = []
        for appendix in project.report.appendices:
            source = stack.enter_context(opened(appendix.file))
            drawings += [_drawing(source, page) for page in source.pages]
            _keep_layers(document, source)
        fill_boxes(document, BOX, drawings)
        if any(contents.breach for contents in examined(project)):
            with document.open_metadata(set_pikepdf_as_editor=False, update_docinfo=False) as metadata:
                del metadata[f"{_CLAIM}part"], metadata[f"{_CLAIM}conformance"]
        return saved(document)


def _drawing(source: Pdf, page: Page) -> Drawing:
    """The page as a viewer shows it: cropped and turned."""
    form = page.as_form_xobject(handle_transformations=True)
    form.BBox = Array(visible_box(page))
    if "/Resources" not in form:
        form.Resources = Dictionary()
    shown = Matrix(form.get("/Matrix", Matrix().as_array())).transform(Rectangle(form.BBox))
    commands = b"1 0 0 1 %.4f %.4f cm /Page Do" % (-shown.llx, -shown.lly)
    resources = source.make_indirect(Dictionary(XObject=Dictionary(Page=form)))
    return Drawing(commands, resources, shown.width, shown.height)


def _keep_layers(document: Pdf, source: Pdf) -> None:
    """Without this list, a drawing's hidden layers would show."""
    if "/OCProperties" not in source.Root:
        return
    theirs = document.copy_foreign(source.make_indirect(source.Root.OCProperties))
    if "/OCProperties" not in document.Root:
        document.Root.OCProperties = Dictionary(OCGs=[], D=Dictionary(Name="Layers", OFF=[]))
    ours, view, layers = (
        document.Root.OCProperties,
        theirs.get("/D", Dictionary()),
        theirs.get("/OCGs", Array()),
    )
    ours.OCGs.extend(layers)
    ours.D.OFF.extend(view.get("/OFF", Array()))
    if view.get("/BaseState") == Name.OFF:
        shown = {layer.objgen for layer in view.get("/ON", Array())}
        ours.D.OFF.extend(layer for layer in layers if layer.objgen not in shown)
