"""Does to an X display what xdotool cannot: `dpi N`, and by the XDND protocol `drop WINDOW FILE` or `abandon WINDOW`."""
import pathlib
import sys

from Xlib import X, Xatom, display
from Xlib.protocol import event

server = display.Display()
root, atom = server.screen().root, server.intern_atom


def drag(target, source):
    for kind, *words in [
        ("XdndEnter", 5 << 24, atom("text/uri-list"), 0, 0),
        ("XdndPosition", 0, 0, X.CurrentTime, atom("XdndActionCopy")),
        ("XdndDrop", 0, X.CurrentTime, 0, 0),
    ]:
        target.send_event(event.ClientMessage(window=target, client_type=atom(kind), data=(32, [source.id, *words])))


def abandon(target):
    """Drags from a window that is gone before the target can answer."""
    source = root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
    source.destroy()
    drag(target, source)


def drop(target, path):
    source = root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
    source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
    drag(target, source)
    while (asked := server.next_event()).type != X.SelectionRequest:
        pass
    asked.requestor.change_property(asked.property, asked.target, 8, (path.resolve().as_uri() + "\r\n").encode())
    asked.requestor.send_event(event.SelectionNotify(
        time=asked.time, requestor=asked.requestor, selection=asked.selection, target=asked.target, property=asked.property))


if sys.argv[1] == "dpi":
    root.change_property(Xatom.RESOURCE_MANAGER, Xatom.STRING, 8, f"Xft.dpi: {sys.argv[2]}\n".encode())
elif sys.argv[1] == "abandon":
    abandon(server.create_resource_object("window", int(sys.argv[2])))
else:
    drop(server.create_resource_object("window", int(sys.argv[2])), pathlib.Path(sys.argv[3]))
server.sync()
