"""Each correction to the papers and each replaced routine."""

from viz.app.departures import show_departures
from viz.app.shell import start_page

start_page("Departures")
show_departures()
