#include "matrix/scratch.h"

typedef struct {
  gpointer memory[TF_N_SCRATCHES];
  gsize sizes[TF_N_SCRATCHES];
} Areas;

static void
free_areas(gpointer data)
{
  Areas *areas = data;

  for (int area = 0; area < TF_N_SCRATCHES; area++)
    g_aligned_free(areas->memory[area]);
  g_free(areas);
}

gpointer
tf_scratch(TfScratch area, gsize size)
{
  static GPrivate key = G_PRIVATE_INIT(free_areas);
  Areas *areas = g_private_get(&key);

  if (!areas) {
    areas = g_new0(Areas, 1);
    g_private_set(&key, areas);
  }
  if (size >= areas->sizes[area]) {
    g_aligned_free(areas->memory[area]);
    areas->memory[area] = g_aligned_alloc(size / TF_ALIGNMENT + 1, TF_ALIGNMENT, TF_ALIGNMENT);
    areas->sizes[area] = size + 1;
  }
  return areas->memory[area];
}

static gsize
aligned_bytes(const TfDense *matrix)
{
  return (tf_dense_bytes(matrix) + TF_ALIGNMENT - 1) / TF_ALIGNMENT * TF_ALIGNMENT;
}

void
tf_scratch_matrices(TfScratch area, TfDense *matrices, gsize count)
{
  gsize size = 0;

  for (gsize m = 0; m < count; m++)
    size += aligned_bytes(&matrices[m]);

  char *memory = tf_scratch(area, size);
  for (gsize m = 0; m < count; m++) {
    matrices[m].data = memory;
    memory += aligned_bytes(&matrices[m]);
  }
}
