/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_CHECKS_PANEL_NODE_H
#define CMO_CHECKS_PANEL_NODE_H

#include "cmo-doctor/panel/trace.h"

/* Takes the mapping of the old panel. */
#define FIXED_MAPPING \
	"the mapping is \"%s\", but the panel needs 24-bit VESA. The board's traces decide the mapping on this host: rewire the serializer, and only then set data-mapping = \"" \
	CMO_MAPPING "\""

/* Also fills in the panel's modes. */
void check_panel_node(struct report *report, struct panel *panel);

#endif
