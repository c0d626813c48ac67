/* Paints the scene of a fusion graph with Cairo, for the canvas and for exported pictures. */

#pragma once

#include "render/graph/scene.h"

#include <cairo.h>

typedef struct {
  float red;
  float green;
  float blue;
  float alpha;
} TfRgba;

typedef struct {
  TfRgba background;
  TfRgba foreground;
  TfRgba accent;
  TfRgba on_accent;
  TfRgba warning;
  TfRgba error;
  gboolean is_dark;
  gboolean is_high_contrast;
} TfGraphPalette;

/* The marks show what the user is doing, which a picture of the graph leaves out. The first three
 * fields are indices of the scene's items, or TF_NONE. */
typedef struct {
  guint selected;
  guint hovered;
  guint drop_target;           /* the item under the dragged edge or file */
  const TfSceneItem *new_edge; /* the edge that is being drawn, or NULL; only its path counts */
  const TfBox *new_node;       /* the type that the new edge would create, or NULL */
} TfGraphMarks;

/* Paints the canvas' dotted background over `area`, which is in the scene's units. A high-contrast
 * palette has no dots. */
void tf_paint_grid(cairo_t *cr, const TfGraphPalette *palette, TfBox area, double zoom);

/* Paints the graph in the scene's units. `marks` is NULL for an exported picture, which also leaves
 * out shadows and the badges of findings. */
void tf_paint_scene(cairo_t *cr, const TfGraphPalette *palette, const TfScene *scene,
                    const TfGraphMarks *marks);
