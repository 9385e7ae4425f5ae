# How the backend check uses the site that ./run starts. That script sets a settle time of 6 s.
landingUrl: http://127.0.0.1:3000/landing
signIn:
  - open: /
connect:
  - open: /connect
cancel:
  - post: /cancel
# The site has no paywall to get past.
subscribe:
  - open: /
deleteCustomer:
  - post: /delete
restart:
  - run: [./run, restart]
