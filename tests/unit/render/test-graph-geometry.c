#include "base/random.h"
#include "render/graph/geometry.h"

#include <math.h>

#define TRIALS 2000
#define SAMPLES 400

static TfPoint
random_point(TfRandom *random)
{
  return (TfPoint){100 * tf_random_unit(random), 100 * tf_random_unit(random)};
}

static TfBox
random_box(TfRandom *random)
{
  TfPoint centre = random_point(random);
  TfPoint size = random_point(random);
  return (TfBox){centre.x, centre.y, 1 + size.x / 2, 1 + size.y / 2};
}

static void
test_known_values(void)
{
  TfBox box = {0, 0, 10, 4};
  g_assert_cmpfloat(tf_box_overlap(box, (TfBox){8, 1, 10, 4}), ==, 6);
  g_assert_cmpfloat(tf_box_overlap(box, (TfBox){1, 0, 2, 2}), ==, 4);
  g_assert_cmpfloat(tf_box_overlap(box, (TfBox){10, 0, 10, 4}), ==, 0);
  g_assert_cmpfloat(tf_box_reach(box, (TfPoint){0, -1}), ==, 2);
  g_assert_cmpfloat(tf_segment_distance((TfPoint){1, 1}, (TfPoint){1, 1}, (TfPoint){4, 5}), ==, 5);

  TfPoint corners[] = {{0, 0}, {2, 2}, {0, 2}, {2, 0}};
  g_assert_true(tf_segments_cross(corners[0], corners[1], corners[2], corners[3]));
  g_assert_false(tf_segments_cross(corners[0], corners[2], corners[1], corners[3]));
  g_assert_false(tf_segments_cross(corners[0], corners[1], corners[0], corners[3]));
}

static void
test_segments_agree_with_their_points(void)
{
  TfRandom random = tf_random_make(1, 0);
  for (int trial = 0; trial < TRIALS; trial++) {
    TfBox box = random_box(&random);
    TfPoint from = random_point(&random);
    TfPoint to = random_point(&random);
    double step = tf_point_distance(from, to) / SAMPLES;
    gboolean is_inside = FALSE;
    gboolean is_near = FALSE;
    double nearest = INFINITY;
    for (int sample = 0; sample <= SAMPLES; sample++) {
      TfPoint point = tf_point_between(from, to, (double)sample / SAMPLES);
      is_inside |= tf_box_contains(box, point);
      is_near |= tf_box_contains(tf_box_grow(box, step), point);
      nearest = MIN(nearest, tf_point_distance(point, tf_box_get_centre(box)));
    }
    if (is_inside == is_near)
      g_assert_cmpint(tf_box_meets_segment(box, from, to), ==, is_inside);
    g_assert_cmpfloat_with_epsilon(tf_segment_distance(from, to, tf_box_get_centre(box)), nearest,
                                   step);
  }
}

static void
test_union_holds_both(void)
{
  TfRandom random = tf_random_make(2, 0);
  for (int trial = 0; trial < TRIALS; trial++) {
    TfBox a = random_box(&random);
    TfBox b = random_box(&random);
    TfBox both = tf_box_union(a, b);
    g_assert_cmpfloat_with_epsilon(tf_box_overlap(both, a), a.width * a.height, 1e-9);
    g_assert_cmpfloat_with_epsilon(tf_box_overlap(both, b), b.width * b.height, 1e-9);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/geometry/known-values", test_known_values);
  g_test_add_func("/geometry/segments", test_segments_agree_with_their_points);
  g_test_add_func("/geometry/union", test_union_holds_both);
  return g_test_run();
}
