#include "platform/memory.h"

#include "platform/folders.h"

#include <string.h>
#include <sys/mman.h>

#define UNKNOWN G_MAXUINT64
#define KIBIBYTE 1024
#define HUGE_PAGE ((gsize)2 << 20)

/* The files of the two versions of Linux's control groups. */
typedef struct {
  const char *controller; /* as /proc/self/cgroup lists it */
  const char *mount;
  const char *limit;
  const char *usage;
  /* These keys of memory.stat count the caches that the kernel drops before it kills anything. */
  const char *reclaimable[3];
} Hierarchy;

static const Hierarchy hierarchies[] = {
    {"",
     "sys/fs/cgroup",
     "memory.max",
     "memory.current",
     {"inactive_file ", "active_file ", "slab_reclaimable "}},
    {"memory",
     "sys/fs/cgroup/memory",
     "memory.limit_in_bytes",
     "memory.usage_in_bytes",
     {"total_inactive_file ", "total_active_file "}},
};

static GStrv
read_lines(const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autofree char *text = NULL;

  return g_strsplit(g_file_get_contents(path, &text, NULL, NULL) ? text : "", "\n", -1);
}

/* Returns the number after `key` on the first line that starts with `key`, or else `otherwise`. */
static guint64
read_number(const char *folder, const char *name, const char *key, guint64 otherwise)
{
  g_auto(GStrv) lines = read_lines(folder, name);

  for (char **line = lines; *line; line++)
    if (g_str_has_prefix(*line, key)) {
      const char *digits = *line + strlen(key);
      char *end = NULL;
      guint64 number = g_ascii_strtoull(digits, &end, 10);

      return end == digits ? otherwise : number;
    }
  return otherwise;
}

/* A group is bound by the limits of all the groups above it, too. */
static guint64
find_group_headroom(const char *root, const Hierarchy *hierarchy, const char *group)
{
  g_autofree char *folder = g_build_filename(root, hierarchy->mount, group, NULL);
  g_autofree char *parent = g_path_get_dirname(group);
  guint64 headroom = read_number(folder, hierarchy->limit, "", UNKNOWN);

  if (headroom != UNKNOWN) {
    guint64 used = read_number(folder, hierarchy->usage, "", 0);

    for (gsize i = 0; i < G_N_ELEMENTS(hierarchy->reclaimable) && hierarchy->reclaimable[i]; i++) {
      guint64 cached = read_number(folder, "memory.stat", hierarchy->reclaimable[i], 0);

      used -= MIN(used, cached);
    }
    headroom -= MIN(headroom, used);
  }

  guint64 parent_headroom =
      g_str_equal(parent, group) ? UNKNOWN : find_group_headroom(root, hierarchy, parent);
  return MIN(headroom, parent_headroom);
}

guint64
tf_platform_get_free_memory(void)
{
  const char *root = tf_platform_get_system_root();
  guint64 kibibytes = read_number(root, "proc/meminfo", "MemAvailable:", UNKNOWN);
  guint64 available = kibibytes == UNKNOWN ? UNKNOWN : kibibytes * KIBIBYTE;
  g_auto(GStrv) groups = read_lines(root, "proc/self/cgroup");

  for (char **line = groups; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, ":", 3); /* number, controller, path */

    for (gsize h = 0; h < G_N_ELEMENTS(hierarchies); h++)
      if (g_strv_length(fields) == 3 && g_str_equal(fields[1], hierarchies[h].controller)) {
        guint64 headroom = find_group_headroom(root, &hierarchies[h], fields[2]);

        available = MIN(available, headroom);
      }
  }
  return available;
}

void
tf_platform_prefer_huge_pages(gpointer memory, gsize size)
{
#ifdef MADV_HUGEPAGE
  if (size >= 2 * HUGE_PAGE) {
    gsize skipped = (HUGE_PAGE - GPOINTER_TO_SIZE(memory) % HUGE_PAGE) % HUGE_PAGE;

    madvise((char *)memory + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
  }
#endif
}
