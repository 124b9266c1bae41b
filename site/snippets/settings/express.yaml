url: localhost:3000
start: npm start
users:
  alice:
    login:
      page: /login
      fields: { username: alice, password: "${ALICE_PASSWORD}" }
  bob:
    login:
      page: /login
      fields: { username: bob, password: "${BOB_PASSWORD}" }
probe:
  private: [/me, /notes, /notes/1, DELETE /notes/1]
  allowWrites: true
