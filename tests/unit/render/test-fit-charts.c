#include "render/figures/fit-charts.h"
#include "support/scratch.h"

#define TARGET 1

static const char *const names[] = {"expression", "annotations", NULL};

static void
add_step(GArray *steps, guint member, guint iteration, double objective, const double *errors)
{
  TfStep step = {.member = member,
                 .iteration = iteration,
                 .objective = objective,
                 .n_errors = 2,
                 .errors = errors};
  g_array_append_val(steps, step);
}

static TfDatum
get_datum(const TfChart *chart, guint series, guint index)
{
  return g_array_index(tf_series_get_curve(tf_chart_get_series(chart, series), 0), TfDatum, index);
}

static void
test_no_steps(void)
{
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  g_autoptr(TfChart) convergence = tf_fit_chart_convergence(steps, NULL, 0);
  g_autoptr(TfChart) learning = tf_fit_chart_learning(steps, TF_QUESTION_ASSOCIATIONS);
  g_assert_false(tf_chart_has_data(convergence));
  g_assert_false(tf_chart_has_data(learning));
}

/* The members' steps are mixed and one member has not begun, as in a fit under way. A light
 * relation has a small error however badly it is fitted, so errors are shares. */
static void
test_members_in_any_order(void)
{
  const double errors[][2] = {{1, 75}, {0.5, 25}, {0.25, 10}};
  const double norms[] = {1, 100};
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  add_step(steps, 2, 0, 80, errors[0]);
  add_step(steps, 0, 0, 30, errors[1]);
  add_step(steps, 2, 1, 20, errors[2]);
  for (guint i = 0; i < steps->len; i++)
    g_array_index(steps, TfStep, i).norms = norms;

  g_autoptr(TfChart) chart = tf_fit_chart_convergence(steps, names, TARGET);
  TfDatum start = get_datum(chart, 1, 0);
  g_assert_cmpint(chart->y.scale, ==, TF_SCALE_PERCENT);
  g_assert_cmpstr(tf_chart_get_series(chart, 1)->name, ==, "annotations (target)");
  g_assert_true(start.x == 0 && start.y == 0.5 && start.low == 0.25 && start.high == 0.75);
  g_assert_cmpfloat(get_datum(chart, 1, 1).y, ==, 0.1);
  g_assert_true(isnan(get_datum(chart, 1, 1).low));
  g_assert_cmpfloat(get_datum(chart, 2, 0).y, ==, 0.75);
  g_assert_cmpfloat(get_datum(chart, 0, 0).y, ==, 1);
  g_assert_cmpfloat(get_datum(chart, 0, 1).y, ==, 0.25);
}

/* The first runs recorded neither their start, nor norms, nor a quality. */
static void
test_steps_of_an_old_run(void)
{
  const double errors[][2] = {{80, 8}, {20, 4}};
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  add_step(steps, 0, 1, 88, errors[0]);
  add_step(steps, 0, 2, -22, errors[1]);

  g_autoptr(TfChart) chart = tf_fit_chart_convergence(steps, names, TARGET);
  g_autoptr(TfChart) learning = tf_fit_chart_learning(steps, TF_QUESTION_ASSOCIATIONS);
  g_assert_cmpstr(chart->y.title, ==, "Share of the first error");
  g_assert_cmpfloat(get_datum(chart, 1, 0).x, ==, 1);
  g_assert_cmpfloat(get_datum(chart, 1, 1).y, ==, 0.5);
  g_assert_cmpfloat(get_datum(chart, 0, 1).y, ==, -0.25);
  g_assert_false(tf_chart_has_data(learning));
}

static void
test_learning(void)
{
  const TfStep given[] = {{.member = 0, .quality = 0.25, .baseline = 0.125},
                          {.member = 1, .quality = 0.75, .baseline = 0.375},
                          {.member = 2}, /* its fold has no hidden pair */
                          {.member = 1, .iteration = 1, .quality = 0.9, .baseline = 0.375}};
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  g_array_append_vals(steps, given, G_N_ELEMENTS(given));

  g_autoptr(TfChart) chart = tf_fit_chart_learning(steps, TF_QUESTION_ASSOCIATIONS);
  g_assert_cmpfloat(chart->y.from, ==, 0);
  g_assert_cmpfloat(get_datum(chart, 0, 0).y, ==, 0.5);
  g_assert_cmpfloat(get_datum(chart, 0, 1).y, ==, 0.9);
  g_assert_cmpfloat(get_datum(chart, 1, 0).y, ==, 0.25);
}

static void
test_a_long_fit_is_thinned(void)
{
  const guint iterations = 10001;
  const double errors[] = {1, 1};
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  for (guint i = 0; i <= iterations; i++)
    add_step(steps, 0, i, 2, errors);

  g_autoptr(TfChart) chart = tf_fit_chart_convergence(steps, names, TARGET);
  guint count = tf_series_get_curve(tf_chart_get_series(chart, 0), 0)->len;
  g_assert_cmpuint(count, <=, 2001);
  g_assert_cmpfloat(get_datum(chart, 0, count - 1).x, ==, iterations);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/fit-charts/no-steps", test_no_steps);
  g_test_add_func("/fit-charts/members-in-any-order", test_members_in_any_order);
  g_test_add_func("/fit-charts/old-run", test_steps_of_an_old_run);
  g_test_add_func("/fit-charts/learning", test_learning);
  g_test_add_func("/fit-charts/long-fit", test_a_long_fit_is_thinned);
  return g_test_run();
}
