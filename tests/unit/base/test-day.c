#include "base/day.h"
#include "support/scratch.h"

static void
test_parse(void)
{
  static const struct {
    const char *text;
    TfDay day;
    TfDay period;
  } cases[] = {
      {"20150131", 20150131, 20150131},
      {"2015-01-31", 20150131, 20150131},
      {"2015-01-31T12:30:00", 20150131, 0},
      {"2015-01-31 12:30", 20150131, 0},
      {"2015", 0, 20151231},
      {" 2015 ", 0, 20151231},
      {"2016-02", 0, 20160229},
      {"2015-02", 0, 20150228},
      {"2015-02-29", 0, 0},
      {"2015-13", 0, 0},
      {"2015-", 0, 0},
      {"2015-1", 0, 0},
      {"201501", 0, 0},
      {"2015-0131", 0, 0},
      {"201501311", 0, 0},
      {"00000000", 0, 0},
      {"31.01.2015", 0, 0},
      {"01022015", 0, 0},
      {"15", 0, 0},
      {"", 0, 0},
  };

  for (gsize c = 0; c < G_N_ELEMENTS(cases); c++) {
    g_test_message("%s", cases[c].text);
    g_assert_cmpuint(tf_day_parse(cases[c].text), ==, cases[c].day);
    g_assert_cmpuint(tf_day_parse_period(cases[c].text), ==, cases[c].period);
  }
}

static void
test_format(void)
{
  TfText day = tf_day_format(20090102);

  g_assert_cmpstr(day.text, ==, "2009-01-02");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/day/parse", test_parse);
  g_test_add_func("/day/format", test_format);
  return g_test_run();
}
