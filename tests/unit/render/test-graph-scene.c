#include "base/random.h"
#include "render/graph/graph-layout.h"
#include "render/graph/scene.h"

/* This graph has a hub with seven relations and a loop, a cluster of related types, and one type
 * further away. */
#define GENOME "AB AC AD AE AF AG AH DI DB EB FB FE AA"

static const TfSceneFacts no_facts = {0};

static void
ensure_type(TfStudy *study, const char *name)
{
  if (!tf_study_find_type(study, name))
    tf_study_add_type(study, name);
}

/* `edges` holds pairs of letters, which name the types. */
static TfStudy *
make_study(const char *edges)
{
  TfStudy *study = tf_study_new();
  g_auto(GStrv) pairs = g_strsplit(edges, " ", -1);
  for (char **pair = pairs; *pair; pair++) {
    char from[] = {(*pair)[0], '\0'};
    char to[] = {(*pair)[1], '\0'};
    ensure_type(study, from);
    ensure_type(study, to);
    tf_study_add_source(study, "gene-publication", from, to);
  }
  return study;
}

static void
assert_readable(const TfScene *scene)
{
  for (guint i = 0; i < scene->n_items; i++) {
    const TfSceneItem *item = &scene->items[i];
    g_assert_cmpuint(tf_scene_pick(scene, tf_box_get_centre(item->box), 1), ==, i);
    for (guint other = 0; other < i; other++)
      g_assert_cmpfloat(tf_box_overlap(item->box, scene->items[other].box), ==, 0);
    for (guint p = 0; p < TF_PATH_POINTS && i >= scene->n_nodes; p++)
      for (guint node = 0; node < scene->n_nodes; node++)
        g_assert_false(tf_box_contains(scene->items[node].box, item->path[p]));
  }
}

static void
test_empty(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  tf_graph_layout_arrange(study);
  g_autoptr(TfScene) scene = tf_scene_new(study, &no_facts);
  g_assert_cmpuint(tf_scene_pick(scene, (TfPoint){0, 0}, 10), ==, TF_NONE);
}

static void
test_readable(void)
{
  const char *graphs[] = {"AA", "AB", "AB BA AB AB", "AA AA AA AA", "AB CD", "AB AC AA BB", GENOME};
  for (guint i = 0; i < G_N_ELEMENTS(graphs); i++) {
    g_autoptr(TfStudy) study = make_study(graphs[i]);
    g_autoptr(TfScene) scene = tf_scene_new(study, &no_facts);
    assert_readable(scene);
  }
}

static void
test_random_graphs_are_readable(void)
{
  for (guint seed = 0; seed < 12; seed++) {
    TfRandom random = tf_random_make(seed, 0);
    g_autoptr(GString) edges = g_string_new("AB");
    int types = 3 + (int)tf_random_below(&random, 6);
    for (int type = 2; type < types; type++)
      g_string_append_printf(edges, " %c%c", 'A' + (int)tf_random_below(&random, type), 'A' + type);
    for (int extra = 0; extra < 3; extra++)
      g_string_append_printf(edges, " %c%c", 'A' + (int)tf_random_below(&random, types),
                             'A' + (int)tf_random_below(&random, types));
    g_autoptr(TfStudy) study = make_study(edges->str);
    g_autoptr(TfScene) scene = tf_scene_new(study, &no_facts);
    assert_readable(scene);
  }
}

static void
test_genome_suits_a_small_window(void)
{
  g_autoptr(TfStudy) study = make_study(GENOME);
  g_autoptr(TfScene) scene = tf_scene_new(study, &no_facts);
  g_autoptr(TfScene) again = tf_scene_new(study, &no_facts);
  g_assert_cmpfloat(scene->bounds.width, <, 1100);
  g_assert_cmpfloat(scene->bounds.height, <, 700);
  for (guint i = 0; i < scene->n_items; i++)
    g_assert_cmpmem(&scene->items[i].box, sizeof(TfBox), &again->items[i].box, sizeof(TfBox));
}

static void
test_placed_types_stay(void)
{
  g_autoptr(TfStudy) study = make_study("AB AC");
  TfStudyType *a = tf_study_find_type(study, "A");
  TfStudyType *b = tf_study_find_type(study, "B");
  a->x = 1003;
  a->y = -7;
  b->x = 1e300;
  b->y = 0;
  g_assert_false(tf_graph_layout_is_complete(study));
  tf_graph_layout_complete(study);
  g_assert_true(tf_graph_layout_is_complete(study));
  g_assert_cmpfloat(a->x, ==, 1003);
  g_assert_cmpfloat(a->y, ==, -7);
  g_assert_cmpfloat(hypot(b->x - a->x, b->y - a->y), <, 600);
}

static void
test_edge_avoids_a_node(void)
{
  g_autoptr(TfStudy) study = make_study("AB CC");
  g_autoptr(TfScene) scene = tf_scene_new(study, &no_facts);
  tf_scene_move_node(scene, 0, (TfPoint){-300, 0});
  tf_scene_move_node(scene, 1, (TfPoint){300, 0});
  tf_scene_move_node(scene, 2, (TfPoint){0, 0});
  assert_readable(scene);
  g_assert_cmpuint(tf_scene_find_neighbour(scene, 0, (TfPoint){-1, 0}), ==, TF_NONE);
  g_assert_cmpuint(tf_scene_find_neighbour(scene, 0, (TfPoint){1, 0}), ==, 2);
}

static void
test_nodes_on_one_spot(void)
{
  g_autoptr(TfStudy) study = make_study("AB AB AA");
  g_autoptr(TfScene) scene = tf_scene_new(study, &no_facts);
  tf_scene_move_node(scene, 1, tf_box_get_centre(scene->items[0].box));
  g_assert_true(isfinite(scene->bounds.width * scene->bounds.height));
  for (guint i = scene->n_nodes; i < scene->n_items; i++)
    for (guint p = 0; p < TF_PATH_POINTS; p++)
      g_assert_true(isfinite(scene->items[i].path[p].x + scene->items[i].path[p].y));
}

static void
test_widths_follow_values(void)
{
  double values[] = {0.2, 0.1, -0.05};
  g_autoptr(TfStudy) study = make_study("AB AC AD AE");
  g_autoptr(GHashTable) table = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
    TfStudySource *source = g_ptr_array_index(study->sources, i + 1);
    g_hash_table_insert(table, source->name, &values[i]);
  }
  g_autoptr(TfScene) scene = tf_scene_new(study, &(TfSceneFacts){.source_values = table});
  const TfSceneItem *edges = &scene->items[scene->n_nodes + 1];
  g_assert_cmpfloat_with_epsilon(edges[0].width - edges[1].width, edges[1].width - edges[2].width,
                                 1e-9);
  g_assert_cmpfloat(edges[1].width, >, edges[2].width);
  g_assert_cmpfloat(edges[2].width, >, 0);
}

static void
test_only_a_directed_loop_has_an_arrow(void)
{
  g_autoptr(TfStudy) study = tf_study_new();
  tf_study_add_type(study, "Gene");
  TfStudySource *links = tf_study_add_source(study, "links", "Gene", "Gene");
  tf_study_set_target(study, links);

  for (links->directed = FALSE; links->directed <= TRUE; links->directed++) {
    g_autoptr(TfScene) scene = tf_scene_new(study, &(TfSceneFacts){0});
    const TfSceneItem *loop = &scene->items[tf_scene_find(scene, FALSE, "links")];
    g_assert_true(loop->is_target);
    g_assert_cmpint(loop->has_arrow, ==, links->directed);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/scene/empty", test_empty);
  g_test_add_func("/scene/readable", test_readable);
  g_test_add_func("/scene/random-graphs", test_random_graphs_are_readable);
  g_test_add_func("/scene/genome", test_genome_suits_a_small_window);
  g_test_add_func("/scene/placed-types-stay", test_placed_types_stay);
  g_test_add_func("/scene/detour", test_edge_avoids_a_node);
  g_test_add_func("/scene/one-spot", test_nodes_on_one_spot);
  g_test_add_func("/scene/widths", test_widths_follow_values);
  g_test_add_func("/scene/only-a-directed-loop-has-an-arrow",
                  test_only_a_directed_loop_has_an_arrow);
  return g_test_run();
}
