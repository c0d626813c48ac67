#pragma once

#include "fit/member.h"

/* The members' factors and steps. The value is floating, and shares the factors' memory. */
GVariant *tf_members_serialize(const TfMember *members, guint n_members);

/* Fills members that tf_member_init() prepared. Fails unless `stored` fits `setup` in every shape
 * and holds only finite numbers. */
gboolean tf_members_restore(TfMember *members, guint n_members, const TfSetup *setup,
                            GVariant *stored, GError **error);
