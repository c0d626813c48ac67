/* Compression, archives, wide encodings, companions, limits and stopping. */

#include "io/size-limits.h"
#include "support/reading.h"
#include "support/scratch.h"

#include <archive.h>
#include <archive_entry.h>

#define TEXT "gene\tterm\nTP53\tcafé\n"
#define READ "edge-list: TP53 café=1"
#define MATRIX "%%MatrixMarket matrix coordinate integer general\n2 1 1\n2 1 5\n"

static void
check(const char *path, const char *expected, const char *options)
{
  tf_test_check_reading(path, &(TfReadingCase){.expected = expected, .options = options});
}

static void
check_bytes(const void *bytes, gsize size, const char *expected)
{
  g_autofree char *path = tf_test_write_bytes("data", bytes, size);

  check(path, expected, NULL);
}

static GByteArray *
pack(int filter, const void *bytes, gsize size)
{
  GByteArray *packed = g_byte_array_set_size(g_byte_array_new(), size + 1024);
  struct archive *archive = archive_write_new();
  struct archive_entry *entry = archive_entry_new();
  size_t used = 0;

  archive_write_set_format_raw(archive);
  g_assert_cmpint(archive_write_add_filter(archive, filter), ==, ARCHIVE_OK);
  archive_write_set_bytes_in_last_block(archive, 1);
  archive_write_open_memory(archive, packed->data, packed->len, &used);
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_write_header(archive, entry);
  archive_write_data(archive, bytes, size);
  archive_entry_free(entry);
  archive_write_free(archive);
  return g_byte_array_set_size(packed, used);
}

static void
test_compression(void)
{
  static const int filters[] = {ARCHIVE_FILTER_GZIP, ARCHIVE_FILTER_BZIP2, ARCHIVE_FILTER_XZ,
                                ARCHIVE_FILTER_ZSTD};

  for (gsize i = 0; i < G_N_ELEMENTS(filters); i++) {
    g_autoptr(GByteArray) packed = pack(filters[i], TEXT, strlen(TEXT));
    g_autoptr(GByteArray) twice = pack(ARCHIVE_FILTER_GZIP, packed->data, packed->len);
    g_autoptr(GByteArray) more = pack(filters[i], "ATM\tx\n", 6);

    check_bytes(packed->data, packed->len, READ);
    check_bytes(twice->data, twice->len, READ);
    check_bytes(packed->data, packed->len - 5, "!cut off");
    g_byte_array_append(packed, more->data, more->len);
    check_bytes(packed->data, packed->len, READ "; ATM x=1");
  }
}

static void
test_gzip_checksum(void)
{
  g_autoptr(GByteArray) packed = pack(ARCHIVE_FILTER_GZIP, TEXT, strlen(TEXT));

  packed->data[packed->len - 6] ^= 1;
  check_bytes(packed->data, packed->len, "!damaged");
}

/* Appends a member with the extra field that bgzip writes. */
static void
append_bgzf_block(GByteArray *file, const char *text)
{
  static const guint8 empty[] = {3, 0, 0, 0, 0, 0, 0, 0, 0, 0};
  const guint plain_header = 10;
  g_autoptr(GByteArray) packed = *text ? pack(ARCHIVE_FILTER_GZIP, text, strlen(text)) : NULL;
  guint size = packed ? packed->len - plain_header : sizeof empty;
  const guint8 header[] = {0x1f, 0x8b, 8, 4,   0,   0, 0, 0,         0,
                           0xff, 6,    0, 'B', 'C', 2, 0, size + 17, 0};

  g_byte_array_append(file, header, sizeof header);
  g_byte_array_append(file, packed ? packed->data + plain_header : empty, size);
}

static void
test_bgzip(void)
{
  g_autoptr(GByteArray) file = g_byte_array_new();

  append_bgzf_block(file, TEXT);
  check_bytes(file->data, file->len, "!cut off: it lacks the empty block");
  append_bgzf_block(file, "");
  check_bytes(file->data, file->len, READ);

  /* Two files that were joined have an empty block in the middle. */
  append_bgzf_block(file, "ATM\tx\n");
  check_bytes(file->data, file->len, "!cut off: it lacks the empty block");
  append_bgzf_block(file, "");
  check_bytes(file->data, file->len, READ "; ATM x=1");
}

static void
test_second_stream(void)
{
  static const int filters[] = {ARCHIVE_FILTER_GZIP, ARCHIVE_FILTER_BZIP2, ARCHIVE_FILTER_XZ};
  static const guint8 zeros[16];

  for (gsize i = 0; i < G_N_ELEMENTS(filters); i++) {
    g_autoptr(GByteArray) file = pack(filters[i], TEXT, strlen(TEXT));
    g_autoptr(GByteArray) more = pack(filters[i], "ATM\tx\n", 6);
    guint first = file->len;

    g_byte_array_append(file, more->data, more->len);
    for (guint size = first + 1; size < first + sizeof zeros; size++)
      check_bytes(file->data, size, "!cut off");
    memset(file->data + first, 0, sizeof zeros);
    check_bytes(file->data, file->len, "!damaged");
    check_bytes(file->data, first + sizeof zeros, READ);
  }
}

/* Returns an archive in which the headers of the last file have `value` at `offset`, which counts
 * as in the local header. The same field is two bytes later in the central one. */
static GBytes *
patch_zip(const char *const *members, guint offset, char value)
{
  g_autofree char *path = tf_test_write_zip("patched.zip", members);
  char *bytes;
  gsize size;
  gsize local = 0;
  gsize central = 0;

  g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
  for (gsize at = 0; at + 4 < size; at++) {
    local = memcmp(bytes + at, "PK\3\4", 4) == 0 ? at : local;
    central = memcmp(bytes + at, "PK\1\2", 4) == 0 ? at : central;
  }
  bytes[local + offset] = value;
  if (offset > 0)
    bytes[central + offset + 2] = value;
  return g_bytes_new_take(bytes, size);
}

static void
test_refused_zip(void)
{
  enum {
    SIGNATURE = 0,
    FLAGS = 6,
    METHOD = 8
  };
  static const struct {
    guint offset;
    char value;
    const char *expected;
  } cases[] = {
      {METHOD, 9, "!method Deflate64, which Trifuse cannot unpack. Unpack it first"},
      {METHOD, 6, "!method Implode"},
      {METHOD, 77, "!method 77"},
      {FLAGS, 9, "!encrypted with a password. Unpack it first"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GBytes) zip =
        patch_zip((const char *[]){"a.tsv", TEXT, NULL}, cases[i].offset, cases[i].value);

    check_bytes(g_bytes_get_data(zip, NULL), g_bytes_get_size(zip), cases[i].expected);
  }

  g_autoptr(GBytes) two =
      patch_zip((const char *[]){"a.tsv", TEXT, "b.tsv", TEXT, NULL}, SIGNATURE, 'x');
  check_bytes(g_bytes_get_data(two, NULL), g_bytes_get_size(two), "!damaged");
}

static void
test_other_packings(void)
{
  check_bytes("7z\xbc\xaf\x27\x1c\0\4", 8, "!packed with 7-Zip");
  check_bytes("Rar!\x1a\x07\1\0", 8, "!packed with RAR");
}

static void
test_zip(void)
{
  g_autofree char *one =
      tf_test_write_zip("one.zip", (const char *[]){"README.txt", "Hello", "__MACOSX/._a", "x",
                                                    "d/a.tsv", TEXT, NULL});
  g_autofree char *two =
      tf_test_write_zip("two.zip", (const char *[]){"a.tsv", "x\ty\n", "b.tsv", TEXT, NULL});
  g_autofree char *office = tf_test_write_zip("a.ods", (const char *[]){"mimetype", "x", NULL});

  check(one, READ, NULL);
  check(two, "!several files", NULL);
  check(two, READ, "'sheet': 'b.tsv'");
  check(two, "!no file named", "'sheet': 'c.tsv'");
  check(office, "!office document", NULL);
}

static void
test_wide_encodings(void)
{
  static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};

  for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
    gsize size;
    g_autofree char *wide = g_convert("\ufeff" TEXT, -1, encodings[i], "UTF-8", NULL, &size, NULL);

    check_bytes(wide, size, READ);
    check_bytes(wide, size - 1, "!not valid");
    if (i < 2)
      check_bytes(wide + 2, size - 2, READ);
  }
}

static void
test_companions(void)
{
  g_autofree char *old = tf_test_write("v2/matrix.mtx", MATRIX);
  g_autofree char *current = tf_test_write("v3/GSM1_matrix.mtx", MATRIX);
  g_autoptr(GByteArray) barcodes = pack(ARCHIVE_FILTER_GZIP, "AC-1\n", 5);

  g_free(tf_test_write("v2/genes.tsv", "E1\tabc\nE2\tdef\n"));
  g_free(tf_test_write("v2/barcodes.tsv", "AC-1\n"));
  check(old, "matrix-market: E1<abc>; E2<def> AC-1=5", NULL);
  check(old, "matrix-market: abc; def AC-1=5", "'naming': 'symbol'");

  g_free(tf_test_write("v3/GSM1_features.tsv", "E1\tabc\tGene Expression\n"));
  g_free(tf_test_write_bytes("v3/GSM1_barcodes.tsv.gz", barcodes->data, barcodes->len));
  check(current, "!2 names from “GSM1_features.tsv”, which has 1", NULL);

  g_auto(GStrv) companions = tf_matrix_market_list_companions(current);
  g_assert_cmpuint(g_strv_length(companions), ==, 2);
  g_assert_true(g_str_has_suffix(companions[1], "GSM1_barcodes.tsv.gz"));
}

static void
test_checksum(void)
{
  g_autoptr(GByteArray) packed = pack(ARCHIVE_FILTER_GZIP, TEXT, strlen(TEXT));
  g_autofree char *path = tf_test_write_bytes("a.gz", packed->data, packed->len);
  g_autofree char *digest =
      g_compute_checksum_for_data(G_CHECKSUM_SHA256, packed->data, packed->len);
  g_autofree char *expected = g_strconcat("sha256:", digest, NULL);
  g_autoptr(TfTable) table = tf_table_read(path, NULL, NULL, NULL);

  g_assert_cmpstr(table->checksum, ==, expected);
}

static void
test_not_a_file(void)
{
  g_autofree char *path = tf_test_path("folder/absent.tsv");
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(GError) error = NULL;

  g_assert_null(tf_table_read(path, NULL, NULL, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
  check(folder, "!not a file", NULL);
}

static void
test_long_line(void)
{
  gsize size = TF_LONGEST_LINE + (1 << 20);
  g_autofree char *line = g_strnfill(size, 'a');
  g_autoptr(GByteArray) packed = pack(ARCHIVE_FILTER_ZSTD, line, size);

  check_bytes(packed->data, packed->len, "!A line is longer than");
}

typedef struct {
  GCancellable *cancellable;
  double fraction;
  double stop_at;
} Watch;

static void
on_progress(const char *stage, double fraction, gpointer data)
{
  Watch *watch = data;

  g_assert_cmpfloat(fraction, >=, watch->fraction);
  watch->fraction = fraction;
  if (fraction > watch->stop_at)
    g_cancellable_cancel(watch->cancellable);
}

/* Many blocks long, with line ends of two bytes that will straddle some of them. */
static void
test_progress_and_stop(void)
{
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  Watch watch = {cancellable, 0, 2};
  TfProgress progress = tf_progress_make(cancellable, on_progress, &watch);

  for (guint i = 0; i < 150000; i++)
    g_string_append_printf(text, "g%u,\"t%u\"\r\n", i / 100, i % 100);

  g_autofree char *path = tf_test_write("long.csv", text->str);
  g_autoptr(TfTable) table = tf_table_read(path, NULL, &progress, NULL);
  g_assert_cmpuint(table->values->rows, ==, 1500);
  g_assert_cmpuint(table->values->columns, ==, 100);
  g_assert_cmpuint(tf_sparse_count(table->values), ==, 150000);
  g_assert_cmpfloat(watch.fraction, >, 0.95);

  watch = (Watch){cancellable, 0, 0.3};
  g_assert_null(tf_table_read(path, NULL, &progress, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpfloat(watch.fraction, <, 0.6);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/io/packing/compression", test_compression);
  g_test_add_func("/io/packing/gzip-checksum", test_gzip_checksum);
  g_test_add_func("/io/packing/bgzip", test_bgzip);
  g_test_add_func("/io/packing/second-stream", test_second_stream);
  g_test_add_func("/io/packing/zip", test_zip);
  g_test_add_func("/io/packing/refused-zip", test_refused_zip);
  g_test_add_func("/io/packing/other-packings", test_other_packings);
  g_test_add_func("/io/packing/wide-encodings", test_wide_encodings);
  g_test_add_func("/io/packing/companions", test_companions);
  g_test_add_func("/io/packing/checksum", test_checksum);
  g_test_add_func("/io/packing/not-a-file", test_not_a_file);
  g_test_add_func("/io/packing/long-line", test_long_line);
  g_test_add_func("/io/packing/progress-and-stop", test_progress_and_stop);
  return g_test_run();
}
