url: localhost:8000
start: uvicorn main:app
users:
  alice:
    login:
      post: /token
      fields: { username: alice, password: "${ALICE_PASSWORD}" }
      token: access_token
  bob:
    login:
      post: /token
      fields: { username: bob, password: "${BOB_PASSWORD}" }
      token: access_token
probe:
  openapi: /openapi.json
  public: [POST /token]
  vars: { order_id: 7 }
  private: [/users/me, /orders/7, DELETE /orders/7]
  allowWrites: true
