"""Showing a parse: as SVG, as an HTML page, in a notebook, as NLTK trees and as Prolog terms."""
