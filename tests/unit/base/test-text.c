#include "base/random.h"
#include "base/text.h"
#include "support/scratch.h"

#include <float.h>
#include <locale.h>
#include <math.h>

static void
test_counts(void)
{
  g_assert_cmpstr(tf_text_count(0).text, ==, "0");
  g_assert_cmpstr(tf_text_count(999).text, ==, "999");
  g_assert_cmpstr(tf_text_count(12873).text, ==, "12,873");
  g_assert_cmpstr(tf_text_count(G_MAXUINT64).text, ==, "18,446,744,073,709,551,615");
}

static void
test_numbers_read_back(void)
{
  TfRandom random = tf_random_make(1, 0);

  g_assert_cmpstr(tf_text_number(0.12345, 3).text, ==, "0.123");
  for (int exponent = -1000; exponent <= 1000; exponent++) {
    double value = ldexp(tf_random_normal(&random), exponent);

    g_assert_cmpfloat(g_ascii_strtod(tf_text_number(value, 17).text, NULL), ==, value);
  }
}

static void
test_only_counts_follow_the_locale(void)
{
  if (!setlocale(LC_NUMERIC, "de_DE.UTF-8")) {
    g_test_skip("no German locale");
    return;
  }
  g_assert_cmpstr(tf_text_count(12873).text, ==, "12.873");
  g_assert_cmpstr(tf_text_number(1234.5, 6).text, ==, "1234.5");
  setlocale(LC_NUMERIC, "C");
}

static void
test_file_names(void)
{
  static const char *const cases[][2] = {
      {"GO term", "GO term"}, {"", "_"},        {"..", "_."}, {"../x", "_._x"}, {"-rf", "_rf"},
      {"a\\b:\n", "a_b__"},   {"Gène", "Gène"},
  };
  g_autofree char *broken = g_strnfill(500, '\xff');
  g_autofree char *shortened = tf_text_file_name(broken);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *safe = tf_text_file_name(cases[i][0]);

    g_assert_cmpstr(safe, ==, cases[i][1]);
  }
  g_assert_true(g_utf8_validate(shortened, -1, NULL));
  g_assert_cmpuint(strlen(shortened), <, 250);
}

static void
assert_as_printf(double value, int digits)
{
  char expected[sizeof(TfText)];

  g_snprintf(expected, sizeof expected, "%.*g", digits, value);
  g_assert_cmpstr(tf_text_number(value, digits).text, ==, expected);
}

static void
test_numbers_are_those_of_printf(void)
{
  static const double special[] = {0, -0.0, NAN, INFINITY, DBL_MAX, DBL_MIN, DBL_TRUE_MIN};
  TfRandom random = tf_random_make(2, 0);

  for (int digits = 1; digits <= TF_ALL_DIGITS; digits++) {
    for (gsize i = 0; i < G_N_ELEMENTS(special); i++)
      assert_as_printf(special[i], digits);
    for (int exponent = -32; exponent <= 20; exponent++) {
      double power = pow(10, exponent);

      assert_as_printf(power, digits);
      assert_as_printf(nextafter(power, 0), digits);
      assert_as_printf(power * (1 - 5 * pow(10, -digits - 1)), digits);
    }
    for (int i = 0; i < 4000; i++) {
      double value = ldexp(tf_random_normal(&random), (int)tf_random_below(&random, 170) - 105);

      assert_as_printf(value, digits);
      assert_as_printf((float)value, digits);
      assert_as_printf(ldexp(i, -(i % 13)), digits); /* many of these are ties */
    }
  }
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/text/counts", test_counts);
  g_test_add_func("/text/numbers-read-back", test_numbers_read_back);
  g_test_add_func("/text/only-counts-follow-the-locale", test_only_counts_follow_the_locale);
  g_test_add_func("/text/file-names", test_file_names);
  g_test_add_func("/text/numbers-are-those-of-printf", test_numbers_are_those_of_printf);
  return g_test_run();
}
