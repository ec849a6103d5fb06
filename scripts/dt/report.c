// SPDX-License-Identifier: GPL-2.0-only

#define _GNU_SOURCE
#include <stdarg.h>

#include "dt/report.h"

#define REMINDER	((struct consequence) { .effect = EFFECT_NONE })

static const char * const rule_names[] = {
#define RULE(id, name) name,
#include "dt/rules.h"
#undef RULE
};

struct finding {
	struct finding *next;
	enum finding_kind kind;
	enum rule rule;
	struct consequence consequence;
	const struct node *node;
	char *text;
};

struct raised {
	struct raised *older;
	enum rule rule;
	const struct node *a, *b;
};

static __printf(6, 0) void add(struct report *report, enum finding_kind kind, enum rule rule,
			       struct consequence consequence, const struct node *node,
			       const char *format, va_list args)
{
	struct finding **end;
	char *text;

	if (vasprintf(&text, format, args) < 0)
		err(EXIT_USAGE, "cannot hold the input");
	make_printable(text);

	for (end = &report->findings; *end; end = &(*end)->next) {
		if ((*end)->kind == kind && (*end)->node == node && !strcmp((*end)->text, text)) {
			free(text);
			return;
		}
	}

	*end = allocate(sizeof(**end));
	**end = (struct finding) { NULL, kind, rule, consequence, node, text };
}

void fact(struct report *report, const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(report, FINDING_FACT, NO_RULE, REMINDER, node, format, args);
	va_end(args);
}

void note(struct report *report, enum rule rule, const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(report, FINDING_NOTE, rule, REMINDER, node, format, args);
	va_end(args);
}

void predict(struct report *report, enum rule rule, struct consequence consequence,
	     const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(report, FINDING_NOTE, rule, consequence, node, format, args);
	va_end(args);
}

bool fault(struct report *report, enum rule rule, const struct node *node, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add(report, FINDING_FAULT, rule, REMINDER, node, format, args);
	va_end(args);

	return false;
}

static bool is_in(struct series series, unsigned int version)
{
	return version && version >= series.first && version <= series.last;
}

void fault_in(struct report *report, enum rule rule, struct versions versions,
	      const struct node *node, const char *format, ...)
{
	unsigned int version = node->tree->system.version;
	va_list args;

	va_start(args, format);
	if (!version)
		add(report, FINDING_NOTE, rule, DARK(versions.condition), node, format, args);
	else if (is_in(versions.surely, version))
		add(report, FINDING_FAULT, rule, REMINDER, node, format, args);
	else if (is_in(versions.maybe, version))
		add(report, FINDING_NOTE, rule, DARK("if this Linux has that fault too"), node,
		    format, args);
	va_end(args);
}

void say_fault(const void *subject, const char *line)
{
	const struct subject *about = subject;

	fault(about->report, about->rule, about->node, "%s", line);
}

bool raise_once(struct report *report, enum rule rule, const struct node *a, const struct node *b)
{
	struct raised *at;

	for (at = report->raised; at; at = at->older)
		if (at->rule == rule &&
		    ((at->a == a && at->b == b) || (at->a == b && at->b == a)))
			return false;

	at = allocate(sizeof(*at));
	*at = (struct raised) { report->raised, rule, a, b };
	report->raised = at;

	return true;
}

enum rule rule_named(const char *name)
{
	enum rule rule = 0;

	while (rule < NO_RULE && strcasecmp(name, rule_names[rule]))
		rule++;

	return rule;
}

void drop_notes(struct report *report, enum rule rule, const struct node *node)
{
	for (struct finding **link = &report->findings, *at; (at = *link);) {
		if (at->kind == FINDING_NOTE && at->rule == rule && (!node || at->node == node)) {
			*link = at->next;
			free(at->text);
			free(at);
		} else {
			link = &at->next;
		}
	}
}

bool has_raised(const struct report *report, enum rule rule)
{
	for (const struct finding *at = report->findings; at; at = at->next)
		if (at->rule == rule)
			return true;

	return false;
}

unsigned int count_findings(const struct report *report, enum finding_kind kind)
{
	unsigned int count = 0;

	for (const struct finding *at = report->findings; at; at = at->next)
		if (at->kind == kind)
			count++;

	return count;
}

/* The first finding with this consequence, or NULL */
static const struct finding *first_with(const struct report *report, struct consequence wanted)
{
	for (const struct finding *at = report->findings; at; at = at->next)
		if (at->consequence.effect == wanted.effect &&
		    !strcmp(at->consequence.condition ?: "", wanted.condition ?: ""))
			return at;

	return NULL;
}

bool predicts(const struct report *report, enum effect effect)
{
	for (const struct finding *at = report->findings; at; at = at->next)
		if (at->consequence.effect == effect)
			return true;

	return false;
}

char *first_fault(const struct report *report)
{
	const struct finding *at = report->findings;
	size_t length;
	char *text;
	FILE *to;

	while (at && at->kind != FINDING_FAULT)
		at = at->next;
	if (!at)
		return NULL;

	to = open_string(&text, &length);
	fprintf(to, "%s: %.*s", at->node->path, length_of_problem(at->text), at->text);
	close_string(to);

	return text;
}

static void print_finding(const struct finding *finding, FILE *to)
{
	if (finding->kind == FINDING_FACT)
		fprintf(to, "%s: %s\n", finding->node->path, finding->text);
	else
		fprintf(to, "%s: %s: %s [%s]\n", finding->kind == FINDING_NOTE ? "note" : "fault",
			finding->node->path, finding->text, rule_names[finding->rule]);
}

void print_findings(const struct report *report, enum finding_kind kind, FILE *to)
{
	for (enum effect effect = 0; effect <= EFFECT_NONE; effect++)
		for (const struct finding *at = report->findings; at; at = at->next)
			if (at->kind == kind && at->consequence.effect == effect)
				print_finding(at, to);
}

/* With each of its conditions once, unless it is certain */
static void print_effect(const struct report *report, enum effect effect, const char *words,
			 FILE *to)
{
	const char *joint = " ";

	if (predicts(report, effect))
		fprintf(to, "; %s", words);
	if (first_with(report, (struct consequence) { effect, FOR_CERTAIN }))
		return;

	for (const struct finding *at = report->findings; at; at = at->next) {
		if (at->consequence.effect == effect && at == first_with(report, at->consequence)) {
			fprintf(to, "%s%s", joint, at->consequence.condition);
			joint = ", and also ";
		}
	}
}

void print_report(const struct report *report, FILE *to)
{
	unsigned int faults = count_findings(report, FINDING_FAULT);
	unsigned int notes = count_findings(report, FINDING_NOTE);

	print_findings(report, FINDING_FACT, to);
	print_findings(report, FINDING_NOTE, to);
	print_findings(report, FINDING_FAULT, to);

	fprintf(to, "%u fault%s, %u note%s", faults, faults == 1 ? "" : "s", notes,
		notes == 1 ? "" : "s");
	if (!faults) {
		print_effect(report, EFFECT_DARK, "the panel stays dark", to);
		print_effect(report, EFFECT_SEQUENCE, "the power sequence is broken", to);
	}
	if (report->gpio_pad_unchecked)
		fputs("; a GPIO's pad was not checked", to);
	if (report->pwm_pad_unchecked)
		fputs("; the pad of the PWM was not checked", to);
	if (report->clock_unchecked && report->links_unchecked)
		fputs("; the clock and the links were not checked", to);
	else if (report->clock_unchecked)
		fputs("; the clock was not checked: run cmo-doctor on the board while it shows a picture",
		      to);
	else if (report->links_unchecked)
		fputs("; the links were not checked", to);
	fputc('\n', to);
}

void report_free(struct report *report)
{
	while (report->findings) {
		struct finding *first = report->findings;

		report->findings = first->next;
		free(first->text);
		free(first);
	}

	while (report->raised) {
		struct raised *last = report->raised;

		report->raised = last->older;
		free(last);
	}
}
