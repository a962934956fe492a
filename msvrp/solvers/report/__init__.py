"""The four methods of Yaoyuenyong and Nanthavanij (2013), kept close to how they are printed."""
