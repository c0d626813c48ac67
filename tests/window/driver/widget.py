"""A widget as the accessibility bus shows it."""

import os
import re
from pathlib import Path

WINDOW_COORDINATES = 1  # GTK warns if it is asked for desktop coordinates
PREFIX = Path(os.environ.get('TRIFUSE_GTK_PREFIX', '/usr'))  # of GTK and the icon theme
IS_CURRENT_GTK = 'TRIFUSE_GTK_PREFIX' in os.environ

# The tests name the roles as GTK 4.8 does.
EARLIER_ROLES = {'toggle button': 'push button', 'alert': 'dialog', 'switch': 'check box'}


class Widget:
    def __init__(self, node, parent=None):
        self.node = node
        self.parent = parent

    def __repr__(self):
        return f'{self.role} {self.name!r}'

    @property
    def _details(self):
        """What widget-details.c reports under a current GTK; empty for a mere grouping."""
        return (self.node.get_accessible_id() or '').split()

    @property
    def name(self):
        """Its accessible name, or else the name of its type."""
        return self.node.name or ''.join(self._details[:1] if IS_CURRENT_GTK else [])

    @property
    def description(self):
        return self.node.description

    @property
    def role(self):
        role = self.node.getRoleName()
        return EARLIER_ROLES.get(role, role) if IS_CURRENT_GTK else role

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
        if IS_CURRENT_GTK:
            return tuple(map(int, self._details[2:])) or None
        try:
            return tuple(self.node.queryComponent().getExtents(WINDOW_COORDINATES))
        except NotImplementedError:
            return None

    @property
    def is_mapped(self):
        """GTK 4.8 has no state for this, but only a mapped widget contains its own centre."""
        if IS_CURRENT_GTK:
            return self._details[1:2] != ['0']
        box = self.box
        return box is None or self.node.queryComponent().contains(
            box[0] + box[2] // 2, box[1] + box[3] // 2, WINDOW_COORDINATES)

    def lineage(self):
        """Itself, then its ancestors up to its window."""
        widget = self
        while widget.parent:
            yield widget
            widget = widget.parent

    def walk(self, seen=None):
        """Its descendants, less most of those on hidden pages; the newest window first. A current
        GTK lists some widgets of a stack under several of its pages."""
        seen = set() if seen is None else seen
        count = self.node.childCount
        if count > 1 and self.parent and not self.is_mapped:
            return
        for index in range(count) if self.parent else reversed(range(count)):
            node = self.node.getChildAtIndex(index)
            if node is not None and node.path not in seen:
                seen.add(node.path)
                child = Widget(node, self)
                yield child
                yield from child.walk(seen)

    def matches(self, name, role):
        if isinstance(name, re.Pattern):
            if not name.search(self.name):
                return False
        elif name is not None and self.name != name:
            return False
        own = self.role
        if IS_CURRENT_GTK and role == 'label' and own.endswith('menu item'):
            own = 'label'  # the label within it is hidden
        return role in (None, own) and self.is_mapped

    def labels(self):
        """The text of the labels inside it, in order."""
        return [widget.name for widget in self.walk() if widget.matches(None, 'label')]
