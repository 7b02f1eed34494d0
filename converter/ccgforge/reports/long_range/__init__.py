"""The long-range dependency test of Rimell, Clark and Steedman (2009), for either grammar."""
