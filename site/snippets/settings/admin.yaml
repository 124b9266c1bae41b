url: localhost:3000
start: go run .
users:
  ada:
    login:
      page: /admin/login
      fields: { name: ada, password: "${ADA_PASSWORD}" }
  rita: # her role does not cover the accounts
    login:
      page: /admin/login
      fields: { name: rita, password: "${RITA_PASSWORD}" }
probe:
  guard: [/admin/posts]
  private: [/admin/users, /admin/users/1, POST /admin/users/1]
  allowWrites: true
