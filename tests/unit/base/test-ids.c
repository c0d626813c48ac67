#include "base/ids.h"
#include "support/scratch.h"

static void
test_add_and_find(void)
{
  g_autoptr(TfIds) ids = tf_ids_new();

  g_assert_cmpuint(tf_ids_find(ids, ""), ==, TF_NONE);
  for (guint i = 0; i < 6000; i++) {
    g_autofree char *id = g_strdup_printf("gene %u", i % 3000);

    g_assert_cmpuint(tf_ids_add(ids, id), ==, i % 3000);
    g_assert_cmpstr(tf_ids_get(ids, i % 3000), ==, id);
  }
  g_assert_cmpuint(tf_ids_count(ids), ==, 3000);
  g_assert_cmpuint(tf_ids_find(ids, "gene 0"), ==, 0);
  g_assert_cmpuint(tf_ids_find(ids, "Gene 0"), ==, TF_NONE);
}

static void
test_byte_order(void)
{
  static const char *const ordered[] = {"", "10", "9", "Z", "a", "ä"};
  g_autoptr(TfIds) ids = tf_ids_new();

  for (gsize i = G_N_ELEMENTS(ordered); i > 0; i--)
    tf_ids_add(ids, ordered[i - 1]);

  g_autoptr(TfIds) sorted = tf_ids_sorted(ids);
  for (guint i = 0; i < G_N_ELEMENTS(ordered); i++)
    g_assert_cmpuint(tf_ids_find(sorted, ordered[i]), ==, i);
  g_assert_cmpstr(tf_ids_get(ids, 0), ==, "ä");
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/ids/add-and-find", test_add_and_find);
  g_test_add_func("/ids/byte-order", test_byte_order);
  return g_test_run();
}
