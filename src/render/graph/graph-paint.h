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

/* What the user is doing, which a picture of the graph leaves out. Items may be TF_NONE. */
typedef struct {
  guint selected;
  guint hovered;
  guint receiving;          /* would take the edge or the file that is being dragged */
  const TfSceneItem *draft; /* the edge that is being drawn, or NULL; only its path counts */
  const TfBox *ghost;       /* the type that it would create, or NULL */
} TfGraphMarks;

/* Both draw in the scene's units. `marks` is NULL for a picture. */
void tf_paint_grid(cairo_t *cr, const TfGraphPalette *palette, TfBox area, double zoom);
void tf_paint_scene(cairo_t *cr, const TfGraphPalette *palette, const TfScene *scene,
                    const TfGraphMarks *marks);
