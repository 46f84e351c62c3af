"""Routes that are neither a listing nor an operation. Subjects append to these."""

from django.urls import URLPattern

pages: list[URLPattern] = []
api: list[URLPattern] = []
