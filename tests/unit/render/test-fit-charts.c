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
get_datum(const TfChart *chart, guint series, guint curve, guint index)
{
  return g_array_index(tf_series_get_curve(tf_chart_get_series(chart, series), curve), TfDatum,
                       index);
}

static void
test_no_steps(void)
{
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  g_autoptr(TfChart) convergence = tf_fit_chart_convergence(steps, NULL, 0);
  g_autoptr(TfChart) errors = tf_fit_chart_errors(steps, names, TARGET);
  g_assert_false(tf_chart_has_data(convergence));
  g_assert_false(tf_chart_has_data(errors));
}

/* The members' steps are mixed and one member has not begun, as in a fit under way. */
static void
test_members_in_any_order(void)
{
  const double errors[][2] = {{90, 9}, {80, 8}, {20, 2}};
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  add_step(steps, 2, 1, 99, errors[0]);
  add_step(steps, 0, 1, 88, errors[1]);
  add_step(steps, 2, 2, 22, errors[2]);

  g_autoptr(TfChart) convergence = tf_fit_chart_convergence(steps, names, TARGET);
  g_assert_cmpint(convergence->y.scale, ==, TF_SCALE_LOG);
  g_assert_cmpstr(tf_chart_get_series(convergence, 1)->name, ==, "annotations (target)");
  g_assert_cmpfloat(get_datum(convergence, 0, 0, 0).y, ==, 88);
  g_assert_cmpfloat(get_datum(convergence, 1, 2, 1).y, ==, 2);
  g_assert_cmpfloat(get_datum(convergence, 2, 2, 1).y, ==, 20);

  g_autoptr(TfChart) bars = tf_fit_chart_errors(steps, names, TARGET);
  TfDatum target = get_datum(bars, 0, 0, 0);
  g_assert_true(target.x == 5 && target.low == 2 && target.high == 8);
  g_assert_cmpfloat(get_datum(bars, 1, 0, 0).x, ==, 50);
  g_assert_cmpstr(g_ptr_array_index(bars->y.categories, 1), ==, "expression");

  add_step(steps, 0, 2, -1, errors[2]);
  g_autoptr(TfChart) negative = tf_fit_chart_convergence(steps, names, TARGET);
  g_assert_cmpint(negative->y.scale, ==, TF_SCALE_LINEAR);
}

/* A light relation has a small error however badly it is fitted. */
static void
test_errors_are_shares(void)
{
  const double errors[] = {0.9, 25};
  const double norms[] = {1, 100};
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(TfStep));
  add_step(steps, 0, 1, 25.9, errors);
  g_array_index(steps, TfStep, 0).norms = norms;

  g_autoptr(TfChart) bars = tf_fit_chart_errors(steps, names, TARGET);
  g_assert_cmpint(bars->x.scale, ==, TF_SCALE_PERCENT);
  g_assert_cmpfloat(get_datum(bars, 0, 0, 0).x, ==, 0.25);
  g_assert_cmpfloat(get_datum(bars, 1, 0, 0).x, ==, 0.9);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/fit-charts/no-steps", test_no_steps);
  g_test_add_func("/fit-charts/members-in-any-order", test_members_in_any_order);
  g_test_add_func("/fit-charts/errors-are-shares", test_errors_are_shares);
  return g_test_run();
}
