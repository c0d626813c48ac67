#include "app/core/graph-edits.h"

/* Makes the types Gene and Term, and selects the relation between them. */
static TfSelection *
draw_graph(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  g_autoptr(TfDocument) document = tf_document_new(study, NULL);
  TfSelection *selection = tf_selection_new(document);
  tf_graph_add_type(selection, &(TfPoint){0, 0}, NULL);
  g_assert_true(tf_graph_rename(selection, "Gene", NULL));
  tf_graph_add_type(selection, &(TfPoint){400, 0}, "Gene");
  g_assert_true(tf_graph_rename(selection, "Term", NULL));
  tf_selection_select_source(selection, "Gene – Term");
  return selection;
}

static TfStudy *
get_study(TfSelection *selection)
{
  return tf_document_get_study(tf_selection_get_document(selection));
}

static void
test_names_follow_types(void)
{
  g_autoptr(TfSelection) selection = draw_graph();
  g_assert_cmpstr(get_study(selection)->target, ==, "Gene – Term");
  g_assert_true(tf_graph_rename(selection, "annotations", NULL));
  tf_graph_connect(selection, "Gene", "Gene");

  tf_selection_select_type(selection, "Gene");
  g_assert_true(tf_graph_rename(selection, "Protein", NULL));
  g_assert_nonnull(tf_study_find_source(get_study(selection), "annotations"));
  g_assert_true(tf_study_find_source(get_study(selection), "Protein network")->is_constraint);
}

static void
test_selection_follows_the_document(void)
{
  g_autoptr(TfSelection) selection = draw_graph();
  TfDocument *document = tf_selection_get_document(selection);
  tf_selection_select_type(selection, "Term");
  g_assert_null(tf_selection_get_source(selection));

  g_assert_false(tf_graph_rename(selection, "Gene", NULL));
  tf_document_undo(document);
  g_assert_cmpstr(tf_selection_get_object_type(selection)->name, ==, "New type");
  tf_document_undo(document);
  g_assert_null(tf_selection_get_object_type(selection));
}

static void
test_each_edit_is_one_step(void)
{
  void (*const edits[])(TfSelection *) = {tf_graph_swap, tf_graph_toggle_enabled, tf_graph_delete,
                                          tf_graph_make_target};
  for (guint i = 0; i < G_N_ELEMENTS(edits); i++) {
    g_autoptr(TfSelection) selection = draw_graph();
    tf_graph_connect(selection, "Term", "Gene");
    g_autofree char *before = tf_study_fingerprint(get_study(selection));
    edits[i](selection);
    g_autofree char *after = tf_study_fingerprint(get_study(selection));
    tf_document_undo(tf_selection_get_document(selection));
    g_autofree char *undone = tf_study_fingerprint(get_study(selection));
    g_assert_cmpstr(after, !=, before);
    g_assert_cmpstr(undone, ==, before);
  }
}

static void
test_nudges_merge(void)
{
  g_autoptr(TfSelection) selection = draw_graph();
  tf_selection_select_type(selection, "Gene");
  tf_graph_move(selection, (TfPoint){10, 0}, FALSE);
  tf_graph_move(selection, (TfPoint){20, 0}, TRUE);
  tf_graph_move(selection, (TfPoint){30, 0}, TRUE);
  tf_document_undo(tf_selection_get_document(selection));
  g_assert_cmpfloat(tf_selection_get_object_type(selection)->x, ==, 10);
}

static void
test_loop_as_target(void)
{
  g_autoptr(TfSelection) selection = draw_graph();
  TfDocument *document = tf_selection_get_document(selection);
  tf_graph_connect(selection, "Gene", "Gene");
  tf_graph_make_target(selection);
  g_assert_true(tf_study_source_is_symmetric(tf_selection_get_source(selection)));
  g_assert_cmpstr(tf_document_get_study(document)->target, ==,
                  tf_selection_get_source(selection)->name);

  tf_graph_make_constraint(selection);
  g_assert_null(tf_document_get_study(document)->target);
  tf_document_undo(document);
  g_assert_false(tf_selection_get_source(selection)->is_constraint);
  tf_document_undo(document);
  g_assert_true(tf_selection_get_source(selection)->is_constraint);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edits/names-follow-types", test_names_follow_types);
  g_test_add_func("/edits/selection", test_selection_follows_the_document);
  g_test_add_func("/edits/one-step", test_each_edit_is_one_step);
  g_test_add_func("/edits/nudges", test_nudges_merge);
  g_test_add_func("/edits/loop-as-target", test_loop_as_target);
  return g_test_run();
}
