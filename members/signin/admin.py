from django.contrib import admin
from django_otp.plugins.otp_totp.admin import TOTPDevice

# Importing that module registers a page that would show an administrator every user's secret.
admin.site.unregister(TOTPDevice)
