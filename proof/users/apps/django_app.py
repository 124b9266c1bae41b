"""Django's admin, where staff see their own orders. MISTAKE=read or write drops that check."""

import os
import secrets
import tempfile

import django
from django.conf import settings
from django.core.management import call_command

MISTAKE = os.environ.get("MISTAKE")
CONTRIB = ["admin", "auth", "contenttypes", "sessions", "messages"]
PROCESSORS = [
    "django.template.context_processors.request",
    "django.contrib.auth.context_processors.auth",
    "django.contrib.messages.context_processors.messages",
]
database = tempfile.NamedTemporaryFile(suffix=".sqlite3")
settings.configure(
    SECRET_KEY=secrets.token_hex(),
    ALLOWED_HOSTS=["localhost", "127.0.0.1"],
    ROOT_URLCONF=__name__,
    STATIC_URL="/static/",
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": database.name}},
    INSTALLED_APPS=[f"django.contrib.{name}" for name in CONTRIB] + ["shop"],
    MIDDLEWARE=[
        "django.middleware.security.SecurityMiddleware",
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.common.CommonMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
        "django.contrib.messages.middleware.MessageMiddleware",
    ],
    TEMPLATES=[
        {
            "BACKEND": "django.template.backends.django.DjangoTemplates",
            "APP_DIRS": True,
            "OPTIONS": {"context_processors": PROCESSORS},
        }
    ],
)
django.setup()

from django.contrib import admin  # noqa: E402
from django.contrib.auth.models import Permission, User  # noqa: E402
from django.urls import path  # noqa: E402
from shop.models import Order  # noqa: E402


@admin.register(Order)
class OrderAdmin(admin.ModelAdmin):
    fields = list_display = ["item", "quantity"]

    def get_queryset(self, request):
        orders = super().get_queryset(request)
        is_unchecked = MISTAKE == ("write" if request.method == "POST" else "read")
        return orders if is_unchecked else orders.filter(owner=request.user)


urlpatterns = [path("admin/", admin.site.urls)]

call_command("migrate", run_syncdb=True, verbosity=0)
for name, item, models in [("alice", "blue kettle", ["order", "user"]), ("bob", "green ladle", ["order"])]:
    user = User.objects.create_user(name, password=os.environ[f"{name.upper()}_PASSWORD"], is_staff=True)
    user.user_permissions.set(Permission.objects.filter(content_type__model__in=models))
    Order.objects.create(owner=user, item=item, quantity=3)
call_command("runserver", os.environ.get("PORT", "8000"), use_reloader=False)
