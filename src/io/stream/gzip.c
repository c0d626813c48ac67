/* gzip through ISA-L. On tables that are mostly separators it is several times faster than zlib,
 * and unlike libarchive's filter it verifies the checksum. */

#include "config.h"

#include "base/error.h"
#include "io/stream/stream.h"

#include <glib/gi18n.h>
#include <isa-l/igzip_lib.h>

#define BLOCK ((gsize)1 << 17)
#define LARGEST_HEADER ((gsize)1 << 16)
#define FIXED_HEADER 12 /* the bytes before the subfields of the extra field */
#define HAS_EXTRA_FIELD 4

typedef struct {
  TfStream stream;
  struct inflate_state state;
  gboolean within_member;
  gboolean is_bgzf;  /* of the latest member */
  gboolean has_text; /* likewise */
  char packed[BLOCK];
} GzipStream;

static gssize
refill(GzipStream *gzip, GError **error)
{
  gsize kept = gzip->state.avail_in;

  if (kept)
    memmove(gzip->packed, gzip->state.next_in, kept);

  gssize got = tf_stream_read(gzip->stream.below, gzip->packed + kept, BLOCK - kept, error);
  gzip->state.next_in = (guint8 *)gzip->packed;
  gzip->state.avail_in = kept + MAX(got, 0);
  return got;
}

/* A block of bgzip is a member with the subfield "BC"; see section 4.1 of the SAM specification. */
static gboolean
starts_bgzf_block(const guint8 *header, gsize size)
{
  if (size < FIXED_HEADER || !(header[3] & HAS_EXTRA_FIELD))
    return FALSE;

  gsize end = MIN(size, FIXED_HEADER + header[10] + (gsize)256 * header[11]);
  for (gsize at = FIXED_HEADER; at + 4 <= end; at += 4 + header[at + 2] + 256 * header[at + 3])
    if (memcmp(header + at, "BC\2\0", 4) == 0)
      return TRUE;
  return FALSE;
}

/* Checks what follows the last member. Tapes pad with zeros, but zeros before more data are a gap
 * in a download. Returns 0, or -1 on failure. */
static int
check_end(GzipStream *gzip, GError **error)
{
  struct inflate_state *state = &gzip->state;

  while (state->avail_in) {
    for (; state->avail_in; state->avail_in--)
      if (*state->next_in++)
        return (int)tf_stream_fail_damaged(error);
    if (refill(gzip, error) < 0)
      return -1;
  }
  if (!gzip->is_bgzf || !gzip->has_text)
    return 0;
  tf_fail(error, TF_ERROR_FORMAT,
          _("The file is cut off: it lacks the empty block with which bgzip ends a file. Download "
            "or save it again."));
  return -1;
}

/* A file may be several members in a row, as bgzip writes it. Returns 1 if another one starts, 0
 * at the end and -1 on failure. */
static int
begin_member(GzipStream *gzip, GError **error)
{
  struct inflate_state *state = &gzip->state;

  if (state->avail_in < LARGEST_HEADER && refill(gzip, error) < 0)
    return -1;
  if (state->avail_in == 0 || state->next_in[0] == 0)
    return check_end(gzip, error);
  gzip->is_bgzf = starts_bgzf_block(state->next_in, state->avail_in);
  gzip->has_text = FALSE;
  isal_inflate_reset(state);
  state->crc_flag = ISAL_GZIP;
  gzip->within_member = TRUE;
  return 1;
}

static gssize
read_gzip(TfStream *stream, char *buffer, gsize size, GError **error)
{
  GzipStream *gzip = (GzipStream *)stream;
  struct inflate_state *state = &gzip->state;
  gsize produced = 0;

  while (produced == 0) {
    int started = gzip->within_member ? 1 : begin_member(gzip, error);

    if (started <= 0)
      return started;

    state->next_out = (guint8 *)buffer;
    state->avail_out = size;
    if (isal_inflate(state) != ISAL_DECOMP_OK)
      return tf_stream_fail_damaged(error);
    produced = size - state->avail_out;
    gzip->has_text |= produced > 0;
    gzip->within_member = state->block_state != ISAL_BLOCK_FINISH;
    if (produced == 0 && gzip->within_member) {
      gssize got = refill(gzip, error);

      if (got <= 0)
        return got < 0 ? -1 : tf_stream_fail_damaged(error);
    }
  }
  return (gssize)produced;
}

static void
clear_gzip(TfStream *stream)
{
}

TfStream *
tf_stream_new_gzip(TfStream *below)
{
  GzipStream *gzip = g_new0(GzipStream, 1);

  gzip->stream = (TfStream){.read = read_gzip, .clear = clear_gzip, .below = below};
  isal_inflate_init(&gzip->state);
  return &gzip->stream;
}
