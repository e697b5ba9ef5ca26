"""The organiser's pages. The voters' page is in `pubgoods.web`."""
