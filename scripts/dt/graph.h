/* SPDX-License-Identifier: GPL-2.0-only */
/* The ports and endpoints that connect the parts of a display */

#ifndef CMO_DT_GRAPH_H
#define CMO_DT_GRAPH_H

#include "dt/tree.h"

#define REMOTE		"remote-endpoint"
#define ODD_MARK	"dual-lvds-odd-pixels"
#define EVEN_MARK	"dual-lvds-even-pixels"

/* Of an endpoint: the node that holds its port, and that port's number */
const struct node *owner_of(const struct node *endpoint);
unsigned int port_number(const struct node *endpoint);
/* The endpoint that this one names */
const struct node *remote_of(const struct node *endpoint);
/* The same, or for one that names none, an endpoint that names it */
const struct node *far_end(const struct node *endpoint);

/* The node whose children are @owner's ports */
const struct node *ports_of(const struct node *owner);
const struct node *port_of(const struct node *owner, unsigned int number);
/* An enabled node, other than @ours, that this endpoint or this port leads to */
const struct node *sink_of(const struct node *endpoint, const struct node *ours);
const struct node *sink_at(const struct node *owner, unsigned int number, const struct node *ours);

/* These add what is missing. */
const struct node *need_port(struct tree *tree, const struct node *owner, unsigned int number);
const struct node *need_endpoint(struct tree *tree, const struct node *port);
const struct node *need_numbered_endpoint(struct tree *tree, const struct node *port,
					  unsigned int number);
/* Each of the two first loses any other link. */
void link_ends(struct tree *tree, const struct node *a, const struct node *b);
/* Cuts every link that leads into @node or out of it. */
void unlink_all(struct tree *tree, const struct node *node);

#endif
