/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_PANEL_NODE_H
#define CMO_CHECKS_PANEL_NODE_H

#include "cmo-doctor/panel/trace.h"

/* Takes the mapping of the old panel. */
#define FIXED_MAPPING \
	"the mapping is \"%s\", but the panel needs 24-bit VESA. The board's traces decide the mapping on this host: rewire the serializer, and only then set data-mapping = \"" \
	CMO_MAPPING "\""

/* Fills in the modes that the driver would offer. */
void read_panel_modes(struct panel *panel);
void check_panel_node(struct report *report, const struct panel *panel);

#endif
