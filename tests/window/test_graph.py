"""Drawing and editing the graph."""

import json
import re

from driver import WindowTest, main, write_study

HANDLE = (1, 0.5)


class GraphTest(WindowTest):
    def open(self, **changes):
        self.study = write_study(self.folder, **changes)
        self.app = self.launch(self.study)
        self.canvas = self.app.find('Fusion graph')
        return self.app

    def item(self, name):
        return self.app.find(name, 'list item', self.canvas)

    def names(self):
        return {item.name for item in self.app.find_all(None, 'list item', self.canvas)}

    def expect(self, name, words):
        """Waits until a screen reader would say `words` of the node or edge."""
        self.app.wait(lambda: words in self.item(name).description, f'{words!r} at {name}')

    def give_name(self, name):
        self.app.find('New name', 'text')
        self.app.type(name + '\n')
        return self.item(name)

    def saved(self):
        self.app.find(re.compile('^• '), 'frame')
        self.app.key('ctrl+s')
        self.app.wait_until_gone(re.compile('^• '), 'frame')
        return json.loads(self.study.read_text())


class Pointer(GraphTest):
    def test_draws_a_graph_and_undoes_it(self):
        app = self.open(types=[], relations=[], constraints=[], target=None)
        app.find('Add the First Type')
        app.double_click(self.canvas, at=(0.2, 0.3))
        gene = self.give_name('Gene')
        app.double_click(self.canvas, at=(0.8, 0.3))
        term = self.give_name('<b>&')

        app.drag(app.point(gene, at=HANDLE), term)
        self.expect('Gene – <b>&', 'The target')
        self.expect('Gene – <b>&', 'Needs a file')
        place = gene.box
        app.drag(term, gene)
        self.expect('<b>& – Gene', 'Relation from “<b>&” to “Gene”')
        app.drag(app.point(gene, at=HANDLE), app.point(gene, at=(1.3, -0.5)), gene)
        self.expect('Gene network', 'Constraint within “Gene”')
        app.drag(app.point(gene, at=HANDLE), app.point(self.canvas, at=(0.5, 0.8)))
        self.give_name('Sample')
        self.expect('Gene – Sample', 'Relation from “Gene” to “Sample”')
        self.assertEqual(gene.box, place)

        app.drag(gene, app.point(gene, at=(0.5, 2.5)))
        app.wait(lambda: gene.box[1] > place[1] + place[3], 'the type to move')
        app.key('ctrl+z')
        app.wait(lambda: gene.box == place, 'the type to move back')
        app.key(*['ctrl+z'] * 9)
        app.find('Add the First Type')
        app.key(*['ctrl+shift+z'] * 5)
        self.item('Gene – <b>&')
        self.assertEqual(self.names(), {'Gene', '<b>&', 'Gene – <b>&'})

    def test_menus(self):
        app = self.open()
        self.expect('annotations', '90 × 18')
        self.expect('Gene', '90 objects · rank')
        self.assertEqual(app.find_all(re.compile('^• '), 'frame'), [])

        app.click('Connect', 'push button')
        app.click('From “Sample”', 'menu item')
        app.click('Term', 'menu item')
        self.item('Sample – Term')
        app.key('ctrl+z')
        app.wait_until_gone('Sample – Term', 'list item', self.canvas)

        for name, command in [('expression', 'Swap Direction'), ('interactions', 'Disable'),
                              ('expression', 'Make This the Target'), ('Term', 'Delete')]:
            app.click(self.item(name), button=3)
            app.click(command, 'label')
        self.expect('interactions', 'Disabled')
        study = self.saved()
        self.assertEqual(study['target'], 'expression')
        self.assertEqual([(r['rows'], r['columns']) for r in study['relations']],
                         [('Sample', 'Gene')])
        self.assertIs(study['constraints'][0]['enabled'], False)

    def test_shows_a_fault_where_it_is(self):
        app = self.open()
        self.expect('expression', '100% full')
        (self.folder / 'annotations.tsv').unlink()
        self.expect('annotations', 'annotations.tsv')
        app.click('Show', 'push button')
        app.wait(lambda: 'selected' in self.item('annotations').states, 'the edge to be selected')


class Keyboard(GraphTest):
    def test_edits_without_the_pointer(self):
        app = self.open()
        app.key('alt+1', 't')
        added = self.give_name('Pathway')
        app.wait(lambda: 'focused' in added.states, 'the focus to return')
        place = added.box
        app.key('shift+Down', 'shift+Down')
        app.wait(lambda: added.box != place, 'the type to move')

        app.key('c')
        app.find('New Relation To')
        app.key('Return')
        self.expect('Pathway – Gene', 'Needs a file')
        app.key('s', 'F2')
        self.give_name('pathways')
        self.expect('pathways', 'from “Gene” to “Pathway”')

        app.key('F2')
        app.find('New name', 'text')
        app.type('expression\n')
        app.wait(lambda: 'expression' in app.find('New name', 'text').parent.labels()[0],
                 'the name to be refused')
        app.key('Escape', 'Page_Up', 'Delete')
        app.wait(lambda: len(self.names()) == 7, 'a source to go')
        self.assertIn('pathways', self.names())

    def test_reaches_every_item(self):
        app = self.open()
        app.key('alt+1')
        items = app.find_all(None, 'list item', self.canvas)
        self.assertEqual(len(items), 6)
        for item in items:
            app.key('Page_Down')
            app.wait(lambda: {'focused', 'selected'} <= item.states, f'{item} to be selected')
        app.key('Page_Down', 'Right')
        app.wait(lambda: 'selected' in self.item('annotations').states, 'the target')


class View(GraphTest):
    def test_zooms_pans_and_fits(self):
        app = self.open()
        self.expect('Gene', 'rank')
        gene = self.item('Gene')
        fitted = gene.box
        app.scroll(gene, -3, hold='ctrl')
        app.wait(lambda: gene.box[2] > 1.3 * fitted[2], 'the zoom')
        left = gene.box[0]
        app.drag(app.point(self.canvas, at=(0.02, 0.02)), app.point(self.canvas, at=(0.22, 0.02)))
        app.wait(lambda: gene.box[0] > left + 100, 'the view to move')
        app.click('Fit to View')
        app.wait(lambda: gene.box == fitted, 'the view to fit')

    def test_exports_a_picture(self):
        app = self.open()
        for suffix, signature in [('svg', b'<svg'), ('pdf', b'%PDF'), ('png', b'PNG')]:
            path = self.folder / f'graph.{suffix}'
            app.click('Export Picture')
            app.choose_file(path)
            app.wait(path.exists, path.name)
            self.assertIn(signature, path.read_bytes()[:100])
            self.assertGreater(path.stat().st_size, 5000)


if __name__ == '__main__':
    main()
