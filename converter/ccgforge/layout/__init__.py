"""The geometry of trees and proofs, for the editor and for drawings."""
