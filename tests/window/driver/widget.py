"""A widget as the accessibility bus shows it."""

import re

WINDOW_COORDINATES = 1  # GTK warns if it is asked for desktop coordinates


class Widget:
    def __init__(self, node, parent=None):
        self.node = node
        self.parent = parent

    def __repr__(self):
        return f'{self.role} {self.name!r}'

    @property
    def name(self):
        return self.node.name

    @property
    def description(self):
        return self.node.description

    @property
    def role(self):
        return self.node.getRoleName()

    @property
    def text(self):
        """What an entry or a label holds."""
        text = self.node.queryText()
        return text.getText(0, text.characterCount)

    @property
    def value(self):
        return self.node.queryValue().currentValue

    @property
    def states(self):
        """Such as 'sensitive', 'focused', 'checked', 'pressed' and 'selected'."""
        return {state.value_nick for state in self.node.getState().getStates()}

    @property
    def box(self):
        """(x, y, width, height) in its window, or None for a mere grouping."""
        try:
            return tuple(self.node.queryComponent().getExtents(WINDOW_COORDINATES))
        except NotImplementedError:
            return None

    @property
    def is_mapped(self):
        """GTK 4.8 has no state for this, but only a mapped widget contains its own centre."""
        box = self.box
        return box is None or self.node.queryComponent().contains(
            box[0] + box[2] // 2, box[1] + box[3] // 2, WINDOW_COORDINATES)

    def lineage(self):
        """Itself, then its ancestors up to its window."""
        widget = self
        while widget.parent:
            yield widget
            widget = widget.parent

    def walk(self):
        """Its descendants, less most of those on hidden pages; the newest window first."""
        count = self.node.childCount
        if count > 1 and self.parent and not self.is_mapped:
            return
        for index in range(count) if self.parent else reversed(range(count)):
            node = self.node.getChildAtIndex(index)
            if node is not None:
                child = Widget(node, self)
                yield child
                yield from child.walk()

    def matches(self, name, role):
        if isinstance(name, re.Pattern):
            if not name.search(self.name):
                return False
        elif name is not None and self.name != name:
            return False
        return role in (None, self.role) and self.is_mapped

    def labels(self):
        """The text of the labels inside it, in order."""
        return [widget.name for widget in self.walk() if widget.matches(None, 'label')]
