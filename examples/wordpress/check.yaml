# How the backend check uses the site that ./run starts. That script sets a settle time of 6 s.
landingUrl: http://127.0.0.1:3000/tredict/landing
signIn:
  - post: /demo/join name={customer}
connect:
  - open: /
  - press: Connect to Tredict
cancel:
  - open: /
  - fill:
      sure: true
  - press: Cancel the connection
subscribe:
  - open: /
  - press: Renew my membership
deleteCustomer:
  - open: /
  - press: Delete my account
restart:
  - run: [./run, restart]
