// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>

#include "hosts/signal.h"

void add_flaw(struct signal *signal, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (!*signal->flaw)
		vsnprintf(signal->flaw, sizeof(signal->flaw), format, args);
	va_end(args);
}

struct text objection(const struct cmo_model *model, const struct mode *asked,
		      const struct signal *signal)
{
	const struct cmo_timing *mode = &asked->timing, *sent = &signal->mode.timing;
	/* A line that is stretched along with the clock keeps the rate. */
	u64 due_hz = mode->clock_hz * sent->htotal / mode->htotal;
	bool stretched = sent->htotal != mode->htotal, fits = !model || cmo_fits(model, sent);
	struct text text;

	if (mode->clock_hz > signal->max_hz)
		text = text_of("the mode has %.9g MHz, but the host sends %.9g MHz at most",
			       mhz(mode->clock_hz), mhz(signal->max_hz));
	else if (!clocks_agree(sent->clock_hz, due_hz) || sent->clock_hz > signal->max_hz ||
		 (!fits && !stretched))
		text = text_of("the host would send %.9g MHz for a mode of %.9g MHz",
			       mhz(sent->clock_hz), mhz(mode->clock_hz));
	else if (!fits)
		text = text_of("the host would stretch the line to %llu pixels, at %.9g MHz%s%s",
			       sent->htotal, mhz(sent->clock_hz), *signal->flaw ? "; " : "",
			       signal->flaw);
	else if (!*signal->flaw && signal->link_hz &&
		 !clocks_agree(signal->link_hz, sent->clock_hz))
		text = text_of("the LVDS clock would be right for %.9g MHz, but the pixel clock is %.9g MHz",
			       mhz(signal->link_hz), mhz(sent->clock_hz));
	else
		return text_of("%s", signal->flaw);

	return signal->cause ? text_of("%s, because %s", text.s, signal->cause) : text;
}
