url: localhost:8000
start: python manage.py runserver --noreload
users:
  alice:
    login:
      page: /admin/
      fields: { username: alice, password: "${ALICE_PASSWORD}" }
  bob:
    login:
      page: /admin/
      fields: { username: bob, password: "${BOB_PASSWORD}" }
probe:
  private:
    - /admin/auth/user/
    - /admin/shop/order/
    - /admin/shop/order/1/change/
    - POST /admin/shop/order/1/change/
  allowWrites: true
