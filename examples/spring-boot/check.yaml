# How the backend check uses the shop. It goes through the forms, which carry the CSRF tokens.
signIn:
  - open: /
  - fill:
      name: "{customer}"
  - press: Sign in
connect:
  - open: /
  - press: Connect to Tredict
cancel:
  - open: /
  - press: Cancel the connection
  - fill:
      sure: true
  - press: Yes, cancel
