// SPDX-License-Identifier: GPL-2.0-only
/* The data-lanes at both ends of a bridge's DSI link */

#include "dt/graph.h"
#include "hosts/dsi-lanes.h"

#define LANES	"data-lanes"

/* For a bridge that does not look at the DSI host's side */
void check_lanes(struct report *report, const struct path *path)
{
	int lanes = count_cells(path->input, LANES);

	if (path->input && (lanes < 1 || lanes > MAX_DSI_LANES))
		fault(report, RULE_DATA_LANES, path->input,
		      "the bridge finds %d data-lanes on its own input, must be 1 to 4: list the wired lanes in this endpoint, for example <1 2 3 4>",
		      lanes);
}

/* One number that is over 1 was surely meant as a count. */
static bool is_a_count(const struct node *endpoint)
{
	return count_cells(endpoint, LANES) == 1 && cell(endpoint, LANES, 0) > 1 &&
	       cell(endpoint, LANES, 0) <= MAX_DSI_LANES;
}

unsigned int lanes_meant(const struct node *endpoint)
{
	if (is_a_count(endpoint))
		return cell(endpoint, LANES, 0);

	return count_cells(endpoint, LANES);
}

/* Other DSI hosts take the number of lanes from the bridge alone. */
static bool reads_its_lanes(const struct node *host)
{
	return is_compatible(host, "renesas,*-mipi-dsi") ||
	       is_compatible(host, "renesas,*-dsi-csi2-tx");
}

static struct text lanes_advice(const struct node *endpoint, unsigned int lanes)
{
	static const char * const lists[] = { "", "1", "1 2", "1 2 3", "1 2 3 4" };
	int listed = count_cells(endpoint, LANES);

	return text_of("data-lanes is a list and not a count, and this one has %d lane%s: for %u, write data-lanes = <%s>",
		       listed, listed == 1 ? "" : "s", lanes, lists[lanes]);
}

void check_lane_lists(struct report *report, const struct path *path)
{
	const struct node *host_end = remote_of(path->input);
	unsigned int listed = count_cells(host_end, LANES);
	bool is_read = reads_its_lanes(path->feeder) || !has(path->input, LANES);

	if (is_a_count(path->input))
		fault(report, RULE_DATA_LANES, path->input, "%s",
		      lanes_advice(path->input, path->lanes).s);
	if (!listed || !path->lanes || listed == path->lanes)
		return;

	if (is_read && listed < path->lanes)
		fault(report, RULE_DATA_LANES, host_end, "%s",
		      lanes_advice(host_end, path->lanes).s);
	else
		note(report, RULE_DATA_LANES, host_end,
		     "the bridge's end has another number of lanes, and Linux goes by that one. %s",
		     lanes_advice(host_end, path->lanes).s);
}
