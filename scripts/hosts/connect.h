/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef CMO_HOSTS_CONNECT_H
#define CMO_HOSTS_CONNECT_H

#include "hosts/host.h"

/* For the encoders' wiring. Each returns false if it refused. */
struct host_port {
	const struct node *owner;
	unsigned int port;
};

/* An enabled node, other than the path's panel, that has this port */
const struct node *sink_in(const struct path *path, struct host_port at);
/* Gives the panel a port for each port of the host. The second may be empty. */
bool connect_links(struct tree *tree, struct report *report, const struct path *path,
		   struct host_port first, struct host_port second);
bool connect_one_port(struct tree *tree, struct report *report, const struct path *path,
		      const struct node *output);
/* For an encoder with a port for each link */
bool connect_ports(struct tree *tree, struct report *report, const struct path *path);
/* For two transmitters with one link each */
bool connect_pair(struct tree *tree, struct report *report, const struct path *path,
		  const struct node *first, const struct node *second);
/* Sets or deletes the flag that makes @node drive two links. */
bool set_dual_flag(struct tree *tree, struct report *report, const struct path *path,
		   const struct node *node, const char *name);
/* Refuses unless @occupant is NULL. */
bool refuse_occupant(struct report *report, const struct node *output, const struct node *occupant);
void note_two_links(struct report *report, const struct path *path);
void note_fourth_pair(struct report *report, const struct path *path);

#endif
